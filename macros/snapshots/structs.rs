/// The `authors` of a `Book`.
pub struct BookAuthors {
    /// The output key `name`.
    pub name: ::json_selection::__private::Value,
}
pub struct Book {
    /// The output key `title`.
    pub title: String,
    /// The output key `authors`.
    pub authors: Vec<BookAuthors>,
}
const _: () = {
    use ::json_selection::__private as __rt;
    impl __rt::Unchecked for BookAuthors {}
    impl __rt::Unchecked for Book {}
    #[automatically_derived]
    impl<'__input> __rt::Fill<'__input> for BookAuthors {
        type __Kind = __rt::Derived;
        type __Loan = __rt::Owned;
        fn __plan() -> __rt::Plan<'static> {
            __rt::Plan::Parts(const {
                &__rt::Parts::keys(
                    &[
                        __rt::Key {
                            name: "name",
                            plan: __rt::Plan::Of(|| {
                                __rt::of::<
                                    ::json_selection::__private::Value,
                                    ::json_selection::__private::Value,
                                >()
                                    .plan()
                            }),
                        },
                    ],
                )
            })
        }
        #[inline]
        fn __build<'__t>(
            __cx: &__rt::Cx<'__input, '__t>,
            __input: __rt::Node<'__input, '__t>,
        ) -> __rt::Built<Self> {
            let __scope = __cx.scope(&__input, __rt::Input::Object)?;
            __rt::Ok(Self {
                name: __scope
                    .key::<
                        ::json_selection::__private::Value,
                    >(
                        "BookAuthors.name",
                        0,
                        "name",
                        __rt::of::<
                            ::json_selection::__private::Value,
                            ::json_selection::__private::Value,
                        >()
                            .strategy(),
                    )?,
            })
        }
    }
    #[automatically_derived]
    impl<'__input> __rt::Fill<'__input> for Book {
        type __Kind = __rt::Derived;
        type __Loan = __rt::Owned;
        fn __plan() -> __rt::Plan<'static> {
            __rt::Plan::Parts(const {
                &__rt::Parts::keys(
                    &[
                        __rt::Key {
                            name: "title",
                            plan: __rt::Plan::Whole,
                        },
                        __rt::Key {
                            name: "authors",
                            plan: __rt::Plan::Of(|| {
                                __rt::of::<Vec<BookAuthors>, Vec<BookAuthors>>().plan()
                            }),
                        },
                    ],
                )
            })
        }
        #[inline]
        fn __build<'__t>(
            __cx: &__rt::Cx<'__input, '__t>,
            __input: __rt::Node<'__input, '__t>,
        ) -> __rt::Built<Self> {
            let __scope = __cx.scope(&__input, __rt::Input::Object)?;
            __rt::Ok(Self {
                title: __scope
                    .key::<
                        String,
                    >("Book.title", 0, "title", __rt::of::<String, ()>().strategy())?,
                authors: __scope
                    .key::<
                        Vec<BookAuthors>,
                    >(
                        "Book.authors",
                        1,
                        "authors",
                        __rt::of::<Vec<BookAuthors>, Vec<BookAuthors>>().strategy(),
                    )?,
            })
        }
    }
};
