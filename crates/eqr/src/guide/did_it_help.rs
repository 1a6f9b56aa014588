//! The words that follow a remedy. A reader brings them, so they cost a code nothing.

/// A language, the question, yes and no. The translations are model-made.
const WORDS: &str = "\
en|Did that help?|Yes|No
ar|هل ساعد ذلك؟|نعم|لا
bg|Помогна ли това?|Да|Не
cs|Pomohlo to?|Ano|Ne
da|Hjalp det?|Ja|Nej
de|Hat das geholfen?|Ja|Nein
el|Βοήθησε αυτό;|Ναι|Όχι
es|¿Ha servido?|Sí|No
fa|آیا کمک کرد؟|بله|نه
fi|Auttoiko se?|Kyllä|Ei
fr|Cela a-t-il aidé ?|Oui|Non
he|האם זה עזר?|כן|לא
hi|क्या इससे मदद मिली?|हाँ|नहीं
hr|Je li to pomoglo?|Da|Ne
hu|Segített?|Igen|Nem
it|È servito?|Sì|No
ja|解決しましたか？|はい|いいえ
ko|해결되었나요?|예|아니요
nb|Hjalp det?|Ja|Nei
nl|Heeft dat geholpen?|Ja|Nee
pl|Czy to pomogło?|Tak|Nie
pt|Isso ajudou?|Sim|Não
ro|A ajutat?|Da|Nu
ru|Это помогло?|Да|Нет
sk|Pomohlo to?|Áno|Nie
sl|Ali je pomagalo?|Da|Ne
sv|Hjälpte det?|Ja|Nej
tr|İşe yaradı mı?|Evet|Hayır
uk|Це допомогло?|Так|Ні
zh|有帮助吗？|有|没有
zh-Hant|有幫助嗎？|有|沒有";

impl super::Guide {
    /// The question after a remedy, then yes and no. They are in `language` if they can be, else in
    /// the guide's own, else in English.
    pub fn did_it_help(&self, language: &str) -> [&'static str; 3] {
        let in_language = |tag: &str| {
            let language = crate::text::language_of(tag);
            let is_traditional = ["zh-hant", "zh-tw", "zh-hk"]
                .iter()
                .any(|start| tag.to_ascii_lowercase().starts_with(start));
            let language = match language.as_str() {
                "no" | "nn" => "nb",
                _ if is_traditional => "zh-Hant",
                other => other,
            };
            WORDS.lines().find(|line| line.split('|').next() == Some(language))
        };
        let own = self.languages.get(crate::text::best_language(&self.languages, language));
        let line = in_language(language).or_else(|| in_language(own?)).or(WORDS.lines().next());
        let mut words = line.unwrap_or_default().split('|').skip(1);
        [(); 3].map(|()| words.next().unwrap_or_default())
    }
}
