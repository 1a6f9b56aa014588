use eqr::link::{Address, AddressError, digits, links_in, payload_of};
use eqr::{Arrival, Correction, LIMITS, ReadError, Symbol};
use proptest::prelude::*;

fn address() -> Address {
    Address::parse("https://example.org/eqr/").unwrap()
}

#[test]
fn each_length_of_last_group_has_its_digits() {
    // 0x0201 is 513, 0x030201 is 197121, and so on.
    let groups = [
        "001",
        "00513",
        "00197121",
        "0067305985",
        "0021542142465",
        "006618611909121",
        "01976943448883713",
    ];
    for (at, expected) in groups.into_iter().enumerate() {
        assert_eq!(digits(&[1, 2, 3, 4, 5, 6, 7][..=at]), expected);
    }
    assert_eq!(digits(&[255; 9]), "7205759403792793565535");
}

#[test]
fn an_address_is_https_with_no_fragment() {
    assert_eq!(
        Address::parse(" HTTPS://Example.org").unwrap().link(&[7]),
        "https://example.org/#eqr=007"
    );
    for (written, error) in [
        ("http://example.org/", AddressError::NotHttps),
        ("http://localhost.example.org/", AddressError::NotHttps),
        ("example.org", AddressError::NotHttps),
        ("https://example.org/#/create", AddressError::HasFragment),
        ("https://bank.example@example.org/", AddressError::Malformed),
        ("https:///path", AddressError::Malformed),
        ("https://example.org/a b", AddressError::Malformed),
        (&format!("https://example.org/{}", "a".repeat(181)), AddressError::TooLong),
    ] {
        assert_eq!(Address::parse(written), Err(error), "{written}");
    }
    for private in [
        "http://127.0.0.1:8080/",
        "http://[::1]:80",
        "https://localhost",
        "https://192.168.1.4/",
        "https://nas.local/",
    ] {
        assert!(!Address::parse(private).unwrap().is_public(), "{private}");
    }
    assert!(address().is_public());
}

#[test]
fn a_link_holds_a_code_and_nothing_else() {
    let link = address().link(&[0x40, 0x01, 0x01, 0x0f, 0x11, 0x22, 0x33, 0x44]);
    for broken in [
        &link[..link.len() - 1],
        &link[..link.len() - 3],
        "https://a.example/#eqr=",
        "https://a.example/#eqr=999",
        "https://a.example/#eqr=1x1",
    ] {
        assert_eq!(Arrival::of(broken.as_bytes()), Err(ReadError::BrokenLink), "{broken}");
    }
    let key = eqr::SecretKey::from_seed([1; 32], "Club").unwrap().public().to_string();
    assert_eq!(Arrival::of(address().link(key.as_bytes()).as_bytes()), Err(ReadError::NoHeader));
    assert_eq!(links_in(&format!("The guide (<{link}>). See https://example.org/")), [link]);
}

proptest! {
    #![proptest_config(eqr_testkit::seeded(100))]
    #[test]
    fn links_read_back_and_cost_little_more_than_their_address(payload in proptest::collection::vec(any::<u8>(), 1..600)) {
        let link = address().link(&payload);
        prop_assert_eq!(payload_of(&link), Some(Ok(payload.clone())));
        // With `#eqr=`, and two bytes for the second segment's header.
        let allowed = payload.len() * 103 / 100 + address().to_string().len() + 8;
        let [linked, bare] = [address().symbol(&payload, Correction::M), Symbol::new(&vec![0; allowed], Correction::M)];
        prop_assert!(linked.unwrap().version() <= bare.unwrap().version());
    }

    #[test]
    fn a_long_link_reads_back_in_either_case(payload in proptest::collection::vec(any::<u8>(), 610..940)) {
        let link = address().link(&payload);
        prop_assert!(link.contains("#eqr=A") && link.len() <= LIMITS.link_characters + 8);
        prop_assert_eq!(payload_of(&link), Some(Ok(payload.clone())));
        prop_assert_eq!(payload_of(&link.to_lowercase()), Some(Ok(payload)));
    }

    #[test]
    fn a_full_link_fits_its_version_and_a_phone(version in 6..=40u8, level in 0..4usize) {
        let correction = Correction::STRONGEST_FIRST[level];
        let payload = vec![0xa5; address().capacity(correction, version)];
        prop_assert!(address().symbol(&payload, correction).unwrap().version() <= version);
        prop_assert!(address().link(&payload).len() <= LIMITS.link_characters);
    }
}

#[test]
fn the_address_of_a_folder_gets_its_final_slash() {
    for (typed, kept) in [
        ("/eqr", "/eqr/"),
        ("/eqr.v2?a=b.html", "/eqr.v2/?a=b.html"),
        ("/eqr/index.html", "/eqr/index.html"),
        ("?a", "/?a"),
    ] {
        let address = Address::parse(&format!("https://example.org{typed}")).unwrap();
        assert_eq!(address.to_string(), format!("https://example.org{kept}"));
    }
}

#[test]
fn every_cut_and_every_changed_character_of_a_long_link_is_refused() {
    let payload: Vec<_> = (0..700u32).map(|at| (at * at / 7) as u8).collect();
    let link = address().link(&payload);
    for at in link.find('=').unwrap() + 1..link.len() {
        let (before, after) = link.split_at(at);
        assert_eq!(payload_of(before), Some(Err(ReadError::BrokenLink)), "cut at {at}");
        for other in ('0'..='9')
            .chain('A'..='Z')
            .chain(['-', 'é'])
            .filter(|&other| !after.starts_with(other))
        {
            let changed = format!("{before}{other}{}", &after[1..]);
            assert_eq!(payload_of(&changed), Some(Err(ReadError::BrokenLink)), "{other} at {at}");
        }
    }
}

#[test]
fn what_fits_as_digits_stays_digits() {
    let link = |bytes: usize| address().link(&vec![9; bytes]);
    assert!(link(605).ends_with(&digits(&[9; 605])) && link(605).len() <= LIMITS.link_characters);
    assert!(link(606).contains("#eqr=A"));
    assert_eq!(address().capacity(Correction::M, 30), 938);
}
