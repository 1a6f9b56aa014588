use eqr::{Dictionaries, DictionaryFile, DictionaryId};

#[test]
fn shipped_dictionaries_are_their_files_in_five_languages() {
    let dictionaries = Dictionaries::default();
    for name in ["global.yaml", "appliances.yaml", "trails.yaml"] {
        let file = DictionaryFile::parse(&eqr_testkit::read(
            eqr_testkit::in_repository("dictionaries").join(name),
        ))
        .unwrap();
        let id = file.id_or_from_name(name).unwrap();
        assert_eq!(dictionaries.get(id), Some(&file.dictionary));
        let languages: Vec<_> = dictionaries.get(id).unwrap().languages().collect();
        assert_eq!(languages, ["en", "it", "de", "fr", "es"]);
    }
    assert_eq!(dictionaries.get(DictionaryId::Global).unwrap().words("ja")[..2], ["Yes", "No"]);
}

#[test]
fn words_stay_as_written() {
    let file = DictionaryFile::parse("language: no\nwords:\n\t- No\n\t- 1.10\n\t- null\n").unwrap();
    assert_eq!(file.dictionary.words("no"), ["No", "1.10", "null"]);
    assert_eq!(
        (file.id_or_from_name("120-boats.yaml"), file.id_or_from_name("boats.yaml")),
        (Some(DictionaryId::Specific(120)), None)
    );
}

#[test]
fn schema_errors_name_the_line() {
    for (yaml, error) in [
        ("", "line 1: expected `language:` and `words:`, or a list of those"),
        (
            "language: en\nwrods: [a]",
            "line 2: unknown key \"wrods\"; the keys are `language`, `words` and `id`",
        ),
        ("\nlanguage: en", "line 2: `words` is missing"),
        (
            "language: English\nwords: []",
            "line 1: \"English\" is not a language code such as `en` or `it`",
        ),
        (
            "language: en\nwords:\n - a\n - Stop: now",
            "line 4: a word must be plain text; put it in quotes if it holds `:`, `[` or `*`",
        ),
        (
            "- language: en\n  words: [a]\n- language: it\n  words: []",
            "line 3: `it` has 0 words but `en` has 1; every language needs the same words in the same order",
        ),
    ] {
        assert_eq!(DictionaryFile::parse(yaml).unwrap_err().to_string(), error);
    }
}

proptest::proptest! {
    #![proptest_config(eqr_testkit::seeded(1000))]
    #[test]
    fn any_text_parses_or_names_a_line(yaml in "(language|words|id|en|: |- |\n| |\\[|]|\\{|\"|&a|\\*a|\t|é|---){0,30}") {
        match DictionaryFile::parse(&yaml) {
            Ok(file) => assert!(file.dictionary.languages().count() > 0),
            Err(error) => assert!((1..=yaml.lines().count() + 2).contains(&error.line)),
        }
    }
}

#[test]
fn what_yaml_makes_of_a_plain_word_is_warned_of() {
    let warned = |words: &str| {
        let (_, warnings) =
            DictionaryFile::parse_with_warnings(&format!("language: en\nwords:{words}")).unwrap();
        warnings.into_iter().map(|warning| warning.problem).collect::<Vec<_>>().join("|")
    };
    for (words, read) in [
        ("\n- !Stop the pump", "\"the pump\""),
        ("\n- &co limited", "\"limited\""),
        ("\n- Press # twice", "\"Press\""),
        ("\n- Bay #4", "\"Bay\""),
        ("\n- Open\n  Shut", "\"Open Shut\""),
        (" [Add 1,5 litres]", "\"Add 1\""),
        (" [a, !Hot pipe]", "\"pipe\""),
    ] {
        assert!(
            warned(words).starts_with(&format!("this word is read as {read}"))
                && warned(words).contains("quotes"),
            "{words}: {}",
            warned(words)
        );
    }
    assert_eq!(
        warned(
            "\n- \"Bay #4\" # a remark\n- C#\n- Stop! Now & then\n- '!Hot'\n- |\n  Two\n  lines\n"
        ),
        ""
    );
}
