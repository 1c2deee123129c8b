const _: () = {
    use ::json_selection::__private as __rt;
    impl __rt::Unchecked for Event {}
    #[automatically_derived]
    impl<'__input> __rt::Fill<'__input> for Event {
        type __Kind = __rt::Derived;
        type __Loan = __rt::Owned;
        fn __plan() -> __rt::Plan<'static> {
            __rt::Plan::Parts(const {
                &__rt::Parts::keys(
                    &[
                        __rt::Key {
                            name: "type",
                            plan: __rt::Plan::SCALAR,
                        },
                        __rt::Key {
                            name: "payload",
                            plan: __rt::Plan::Parts(const {
                                &__rt::Parts::keys(
                                    &[
                                        __rt::Key {
                                            name: "size",
                                            plan: __rt::Plan::Whole,
                                        },
                                    ],
                                )
                            }),
                        },
                    ],
                )
            })
        }
        fn __build<'__t>(
            __cx: &__rt::Cx<'__input, '__t>,
            __input: __rt::Node<'__input, '__t>,
        ) -> __rt::Built<Self> {
            let __tag = __cx
                .scope(&__input, __rt::Input::Object)?
                .tag(
                    "Event",
                    __input.key(__cx, "type"),
                    const { &[__rt::Node::Literal(&__rt::Item::Borrowed("push"))] },
                )?;
            match __tag.index {
                __rt::Some(0) => {
                    __rt::variant(
                        __input,
                        |__input| {
                            let __scope = __cx.scope(&__input, __rt::Input::Object)?;
                            __rt::Ok(Self::Push {
                                commits: __scope
                                    .field::<
                                        u32,
                                    >(
                                        "Event::Push.commits",
                                        __input.slot(__cx, 1, "payload").slot(__cx, 0, "size"),
                                        __rt::Parsed,
                                    )?,
                            })
                        },
                    )
                }
                _ => __rt::Ok(Self::Unknown),
            }
        }
    }
};
