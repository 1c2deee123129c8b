static BOOK: Selection = {
    use ::json_selection::__private as __rt;
    __rt::selection(
        "title year: publication.year",
        __rt::Plan::Parts(const {
            &__rt::Parts::keys(
                &[
                    __rt::Key {
                        name: "title",
                        plan: __rt::Plan::Whole,
                    },
                    __rt::Key {
                        name: "publication",
                        plan: __rt::Plan::Parts(const {
                            &__rt::Parts::keys(
                                &[
                                    __rt::Key {
                                        name: "year",
                                        plan: __rt::Plan::Whole,
                                    },
                                ],
                            )
                        }),
                    },
                ],
            )
        }),
        __rt::None,
        |__cx, __input| {
            __input
                .each(
                    __cx,
                    &|__input| {
                        __cx
                            .record(
                                __input,
                                &["title", "year"],
                                &[
                                    __input.key(__cx, "title"),
                                    __input.key(__cx, "publication").key(__cx, "year"),
                                ],
                            )
                    },
                )
        },
    )
};
