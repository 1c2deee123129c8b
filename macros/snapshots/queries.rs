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
        &[],
        |__node, __found| {
            let __node = __rt::path::key(__node, "books")?;
            for __node in __rt::path::children(__node)? {
                if !(('query_1: {
                    let __rt::Some(__node) = __rt::path::optional_key(__node, "price")?
                    else { break 'query_1 false };
                    if __rt::path::order(
                            __node,
                            __rt::Node::Literal(&__rt::Item::Unsigned(10u64)),
                        )?
                        .is_lt()
                    {
                        break 'query_1 true;
                    }
                    false
                })) {
                    continue;
                }
                let __node = __rt::path::key(__node, "title")?;
                __found.push(__node)?;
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
            __node: &__rt::Candidate<'_, '_, '_>,
            __around: &__rt::Around,
            mut __has: impl ::core::ops::FnMut() -> __rt::Bits,
        ) -> __rt::Bits {
            let mut __bits = 0;
            if __node.has_key("user") {
                __bits |= 2u64;
            }
            if __around.near & 2u64 != 0 && __node.is(__rt::Type::String)
                && __node.has_key("name")
            {
                __bits |= 1u64;
            }
            __bits
        }
    }
    __rt::json_select::<Selector>(".user > string.name")
};
