openapi: 3.0.3
info: { title: Shop, version: 1.0.0 }
paths:
  /orders:
    get:
      operationId: orders/list
      responses:
        200:
          description: A page of orders.
          content:
            application/json:
              schema:
                required: [data]
                properties:
                  data: { type: array, items: { $ref: "#/components/schemas/Order" } }
  /orders/{id}:
    get:
      operationId: orders/get
      responses:
        200:
          description: The order.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Order" }
components:
  schemas:
    Order:
      type: object
      required: [id, total, customer, lines, stock]
      properties:
        id: { type: integer, format: uint64, maximum: 18446744073709551616 }
        total:
          type: string
          description: |
            A decimal, as in [Money](Nowhere) or at https://shop.test/money, of <b>any [length].

                this is not Rust

            ```
            panic!("nor is this a doctest");
            ```
        note: { type: string, nullable: true }
        customer:
          description: An id, unless it is expanded.
          anyOf: [{ type: string }, { $ref: parts/customer.json }]
        lines:
          type: array
          items:
            required: [sku]
            properties: { sku: { type: string }, count: { type: integer } }
        stock: { type: object, additionalProperties: { type: integer } }
        carrier: { $ref: "https://carriers.test/carrier.json" }
    Payment:
      oneOf:
        - required: [kind, last4]
          properties: { kind: { enum: [card] }, last4: { type: string } }
        - required: [kind, days]
          properties: { kind: { enum: [invoice] }, days: { type: integer } }
