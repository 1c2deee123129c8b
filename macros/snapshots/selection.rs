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
        |cx, input| {
            input
                .each(
                    cx,
                    &|input| {
                        cx
                            .record(
                                input,
                                &["title", "year"],
                                &[
                                    input.key(cx, "title"),
                                    input.key(cx, "publication").key(cx, "year"),
                                ],
                            )
                    },
                )
        },
    )
};
