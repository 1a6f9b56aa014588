//! The ways to send a report, and what an author types for each.

const WHATSAPP: (&str, &str) = ("https://wa.me/", "?text=");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Channel {
    Mail,
    Sms,
    WhatsApp,
    /// Any other web address that ends in `=`, such as the prefilled link of a form.
    Web,
}

impl Channel {
    pub const ALL: [Self; 4] = [Self::Mail, Self::Sms, Self::WhatsApp, Self::Web];

    /// The channel of any text, and the part of it that an author types.
    pub fn of(address: &str) -> (Self, &str) {
        let after = |scheme: &str| {
            let (start, rest) = address.split_at_checked(scheme.len())?;
            start.eq_ignore_ascii_case(scheme).then_some(rest)
        };
        if let Some(mailbox) = after("mailto:") {
            (Self::Mail, mailbox)
        } else if let Some(number) = after("sms:") {
            (Self::Sms, number)
        } else if let Some(number) =
            after(WHATSAPP.0).and_then(|rest| rest.strip_suffix(WHATSAPP.1))
        {
            (Self::WhatsApp, number)
        } else {
            (Self::Web, address)
        }
    }

    /// The address for what an author typed.
    pub fn address(self, typed: &str) -> String {
        let typed = typed.trim();
        match self {
            Self::Mail => ["mailto:", typed].concat(),
            Self::Sms => ["sms:", typed].concat(),
            Self::WhatsApp => {
                let number = typed.replace(['+', ' ', '-', '.'], "");
                [WHATSAPP.0, number.strip_prefix("00").unwrap_or(&number), WHATSAPP.1].concat()
            }
            Self::Web => typed.to_owned(),
        }
    }
}
