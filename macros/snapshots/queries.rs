static CHEAP: JsonPath = {
    use ::json_selection::__private as __rt;
    __rt::json_path(
        "$.books[@.price < 10].title",
        __rt::Plan::Parts(const {
            &__rt::Parts::keys(
                    &[
                        __rt::Key {
                            name: "books",
                            plan: __rt::Plan::Parts(const {
                                &__rt::Parts::keys(&[])
                                    .others(
                                        __rt::Plan::Parts(const {
                                            &__rt::Parts::keys(
                                                    &[
                                                        __rt::Key {
                                                            name: "price",
                                                            plan: __rt::Plan::SHALLOW,
                                                        },
                                                        __rt::Key {
                                                            name: "title",
                                                            plan: __rt::Plan::Whole,
                                                        },
                                                    ],
                                                )
                                                .limit(0)
                                        }),
                                    )
                                    .elements(
                                        __rt::Plan::Parts(const {
                                            &__rt::Parts::keys(
                                                    &[
                                                        __rt::Key {
                                                            name: "price",
                                                            plan: __rt::Plan::SHALLOW,
                                                        },
                                                        __rt::Key {
                                                            name: "title",
                                                            plan: __rt::Plan::Whole,
                                                        },
                                                    ],
                                                )
                                                .limit(0)
                                        }),
                                    )
                            }),
                        },
                    ],
                )
                .limit(0)
        }),
        |node, found| {
            let node = __rt::path::key(node, "books")?;
            for node in __rt::path::children(node)? {
                if !('test: {
                    let __rt::Some(node) = __rt::path::optional_key(node, "price")? else {
                        break 'test false
                    };
                    if __rt::path::order(
                            node,
                            __rt::Node::Literal(&__rt::Item::Unsigned(10u64)),
                        )?
                        .is_lt()
                    {
                        break 'test true;
                    }
                    false
                }) {
                    continue;
                }
                let node = __rt::path::key(node, "title")?;
                found.push(node)?;
            }
            __rt::Ok(())
        },
    )
};
static NAMES: JsonSelect = {
    use ::json_selection::__private as __rt;
    struct Selector;
    impl __rt::Pattern for Selector {
        const SIBLING_ROUNDS: ::core::primitive::usize = 0usize;
        #[inline]
        fn down(
            node: &__rt::Candidate<'_, '_, '_>,
            around: &__rt::Around,
            mut has: impl ::core::ops::FnMut() -> __rt::Bits,
        ) -> __rt::Bits {
            let mut bits = 0;
            if node.has_key("user") {
                bits |= 2u64;
            }
            if around.near & 2u64 != 0 && node.is(__rt::Type::String)
                && node.has_key("name")
            {
                bits |= 1u64;
            }
            bits
        }
    }
    __rt::json_select::<Selector>(".user > string.name")
};
