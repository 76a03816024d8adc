//! The language of a rule's `when`, without a running system.

use proptest::{collection::vec, sample::select};
use shared::domain::{
    expression::{Condition, Datum, Fact, Facts, Failure},
    policy::known_facts,
    wizard::Form,
};

use super::bench;
use crate::support::seeded;

fn known() -> Vec<Fact> {
    known_facts(&["registry".to_owned()], Vec::new(), &[])
}

fn facts() -> Facts {
    let answers = bench::case().answers;
    let mut facts = Facts::of_answers(&answers, Form::of(&answers).questions());
    facts.set("checks.registry", Datum::Awaited);
    facts
}

fn run(text: &str) -> Result<bool, Failure> {
    let condition = Condition::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    condition.check(&known()).unwrap_or_else(|error| panic!("{text}: {error}"));
    condition.holds(&facts())
}

fn refusal(text: &str) -> String {
    let checked = Condition::parse(text).and_then(|condition| condition.check(&known()));
    checked.err().unwrap_or_else(|| panic!("{text} was accepted")).to_string()
}

#[test]
fn whole_and_decimal_numbers_mix() {
    for text in [
        "products.monthly_volume == 5000000.0 && products.monthly_volume > 4.9e6",
        "products.average_ticket * 1.5 == 3750 && products.average_ticket in [2500.0]",
        "owners.people.all(p, p.ownership_percent == 10 && p.ownership_percent >= 10u)",
        "owners.people.p3.ownership_percent + 1 == 11 && owners.people[0].id == 'p0'",
        "double(products.average_ticket) / 1000 == 2.5 && int(products.mcc) > 5400",
        "products['mcc'] == '5460' && products.website.endsWith('.example/') != products.website.endsWith('.example')",
    ] {
        assert_eq!(run(text), Ok(true), "{text}");
    }
}

#[test]
fn an_unanswered_field_is_ordinary() {
    for (text, expected) in [
        ("has(business.dba) || has(figures.chargeback_rate) || has(documents.registration)", false),
        ("business.dba == null && business.dba == '' && business.dba != 'Acme' && size(business.dba) == 0", true),
        ("business.dba.contains('casino') || business.dba in ['Acme'] || business.address.line2 == 'x'", false),
        ("!documents.registration && documents.registration == false", true),
        ("figures.chargeback_rate > 1 || figures.chargeback_rate <= 1 || figures.chargeback_rate == 0", false),
        ("figures.monthly_volume * 2 > products.monthly_volume", false),
        ("owners.people.exists(p, p.is_control_person || p.title.startsWith('C'))", false),
        ("'pay' in modules || owners.people.nobody.full_name == 'x'", false),
    ] {
        assert_eq!(run(text), Ok(expected), "{text}");
    }
}

#[test]
fn what_has_yet_to_answer_leaves_a_condition_undecided_unless_the_rest_settles_it() {
    assert_eq!(run("checks.registry != 'pass'"), Err(Failure::AWAITED));
    assert_eq!(run("!has(checks.registry)"), Err(Failure::AWAITED));
    assert_eq!(run("checks.registry != 'pass' && business.country == 'SA'"), Ok(false));
}

#[test]
fn an_error_names_its_cause_and_its_place() {
    for (text, cause, line, column) in [
        ("products.mcc == ", "does not parse", 1, 17),
        ("products.mcc = '5462'", "==", 1, 14),
        ("products.mcc == ‘5462’", "straight quotes", 1, 17),
        ("business.dba == 'مخبز' && é", "unexpected character", 1, 27),
        ("business.dba == 'x", "does not parse", 1, 17),
        ("true &&\n  products.mc == '1'", "products.mc, which is not a known fact", 2, 3),
        ("'business.tipe' == '' || business.tipe == ''", "business.tipe", 1, 26),
        ("has(business.nothing)", "business.nothing", 1, 5),
        ("checks['regstry'] == 'pass'", "checks.regstry", 1, 1),
        ("volume > 1", "names volume", 1, 1),
        ("owners.people.exists(p, p.nationalty == 'IR')", "nationalty", 1, 25),
        ("bank.account_number == '1'", "sealed", 1, 1),
        ("bank['iban'] == '1'", "sealed", 1, 1),
        ("owners.people.exists(p, p.id_number.startsWith('3'))", "sealed", 1, 25),
        ("owners.people.a.id_number == '1'", "sealed", 1, 1),
        ("true && products.mcc == 5462", "compares text with a number", 1, 9),
        ("products.mcc in [5462]", "compares text with a number", 1, 1),
        ("products.monthly_volume", "a number where true or false is needed", 1, 1),
        ("business.dba.lower() == 'x'", "calls lower", 1, 14),
        ("business.dba.matches('(')", "pattern", 1, 14),
    ] {
        let message = refusal(text);
        assert!(
            message.contains(cause) && message.contains(&format!("line {line}, column {column})")),
            "{text}: {message}"
        );
    }
}

#[test]
fn no_condition_takes_unbounded_stack_time_or_memory() {
    let nested = |open: &str, close: &str, times| format!("{}1{}", open.repeat(times), close.repeat(times));
    for text in [
        nested("[", "]", 900),
        nested("(1+", ")", 400),
        nested("size(", ")", 300),
        nested("true?1:", "", 250),
        nested("!-", "", 900),
        nested("", "+1", 900),
        format!("modules{}", "[0]".repeat(600)),
    ] {
        assert!(refusal(&text).contains("too deeply"), "{text}");
    }
    assert!(refusal(&"true || ".repeat(300)).contains("at most 2000 characters"));

    let doubled = |start: &str, step: &str| format!("{start}{}", format!(".map(x, {step})").repeat(40));
    for text in [
        format!("{}true{}", "owners.people.all(p, ".repeat(12), ")".repeat(12)),
        format!("size({}) > 0", doubled("[products.description]", "x + x")),
        format!("size({}) > 0", doubled("[[1]]", "x + x")),
        format!("{0} == {0}", doubled("[1]", "[x, x]")),
        "owners.people.all(p, owners.people.all(q, !products.description.matches('(a|b)*x')))".to_owned(),
    ] {
        assert_eq!(run(&text), Err(Failure("it takes too much work")), "{text}");
    }
    for text in [
        "9223372036854775807 + products.average_ticket > 0",
        "-(-9223372036854775807 - 1) > 0",
        "(-9223372036854775807 - 1) / -1 > 0",
        "(-9223372036854775807 - 1) % -1 > 0",
        "1e308 * 1e308 > 0",
        "int(1e300) > 0",
        "products.monthly_volume / 0 > 1",
        "1.0 / 0 > 1",
        "int(business.legal_name) > 0",
        "[1][-1] == 1",
        "{'a': 1}['b'] == 1",
    ] {
        assert!(run(text).is_err(), "{text}");
    }
}

#[test]
fn no_text_makes_it_panic() {
    let pieces: Vec<&str> = "( ) [ ] { } . , : ? ! - + * / % == < && || in ' \" ` ''' r' b' \\ \\u 0x 1 1u 1e9 .5 é 😀 // \n \
                             null true x has( size( .map(x, .exists( .filter(x, modules products.mcc owners.people 'a' [1]"
        .split(' ')
        .collect();
    let (known, facts) = (known(), facts());
    let outcome = seeded(20_000).run(&vec(select(pieces), 0..9), |pieces| {
        if let Ok(condition) = Condition::parse(&pieces.concat()) {
            let _ = (condition.check(&known), condition.holds(&facts));
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn it_agrees_with_the_cel_crates_interpreter_where_that_has_an_answer() {
    let numbers = ["7", "-3", "0", "7 / 2", "-7 % 3", "2 * 3 - 1", "size('héllo')", "size([1, 2])", "int('12')", "2.5"];
    let mut texts: Vec<String> = Vec::new();
    for operator in ["==", "!=", "<", "<=", ">", ">="] {
        texts.extend(numbers.iter().flat_map(|a| numbers.map(|b| format!("{a} {operator} {b}"))));
    }
    let flags = ["true", "false", "1 / 0 > 0"];
    for operator in ["&&", "||"] {
        texts.extend(flags.iter().flat_map(|a| flags.map(|b| format!("{a} {operator} {b}"))));
    }
    for list in ["[]", "[1]", "[1, 2, 3]"] {
        let each = ["exists(x, x > 1)", "all(x, x > 1)", "exists_one(x, x > 1)", "filter(x, x > 1) == [2, 3]"];
        texts.extend(each.map(|each| format!("{list}.{each}")));
        texts.extend([format!("{list}.map(x, x * 2) + [0] == [2, 0]"), format!("2 in {list} ? false : true")]);
    }
    let others = ["'ab' < 'b'", "'a' + 'b' == 'ab'", "'abc'.contains('bc')", "'k' in {'k': 1}", "has({'k': 1}.j)"];
    texts.extend(others.map(str::to_owned));
    let context = cel::Context::default();
    for text in texts {
        let tree = cel::parser::PrattParser::new().parse(&text).unwrap();
        let theirs = context.resolve(&tree).ok().map(|value| value == cel::Value::Bool(true));
        assert_eq!(Condition::parse(&text).unwrap().holds(&Facts::default()).ok(), theirs, "{text}");
    }
}
