"""Prints phone and VAT numbers, each with what `phonenumbers` or `python-stdnum` makes of it.

A line holds a group, a country, the text, and the peer's answer: E.164, `ok`, or nothing for a refusal.
"""

import random
import string
from collections.abc import Iterator
from importlib import import_module

import phonenumbers as phones

Row = tuple[str, str, str, str]

# Each country's module in python-stdnum, and its shapes: `#` is a digit, `@` a letter, `*` either.
VAT = {
    "AT": ("at.uid", "ATU########"),
    "BE": ("be.vat", "BE0######### BE1#########"),
    "BG": ("bg.vat", "BG######### BG##########"),
    "CY": ("cy.vat", "CY########@"),
    "CZ": ("cz.dic", "CZ######## CZ6######## CZ8#0#1#####"),
    "DE": ("de.vat", "DE#########"),
    "DK": ("dk.cvr", "DK########"),
    "EE": ("ee.kmkr", "EE10#######"),
    "ES": ("es.nif", "ESB######## ESQ#######@ ES########@ ESY#######@"),
    "FI": ("fi.alv", "FI########"),
    "FR": ("fr.tva", "FR########### FR@*#########"),
    "GB": ("gb.vat", "GB######### GB############"),
    "GR": ("gr.vat", "EL#########"),
    "HR": ("hr.oib", "HR###########"),
    "HU": ("hu.anum", "HU########"),
    "IE": ("ie.vat", "IE#######@ IE#######@H IE8@#####@"),
    "IT": ("it.iva", "IT#######0###"),
    "LT": ("lt.pvm", "LT#######1# LT##########1#"),
    "LU": ("lu.tva", "LU########"),
    "LV": ("lv.pvn", "LV4########## LV1#0###1####"),
    "MT": ("mt.vat", "MT########"),
    "NL": ("nl.btw", "NL#########B01"),
    "PL": ("pl.nip", "PL##########"),
    "PT": ("pt.nif", "PT#########"),
    "RO": ("ro.cf", "RO######## RO######"),
    "SE": ("se.vat", "SE##########01"),
    "SI": ("si.ddv", "SI########"),
    "SK": ("sk.dph", "SK202#######"),
    "AR": ("ar.cuit", "30#########"),
    "AU": ("au.abn", "###########"),
    "BR": ("br.cnpj", "########0001##"),
    "CA": ("ca.bn", "#########RT0001"),
    "CH": ("ch.vat", "CHE#########MWST"),
    "CL": ("cl.rut", "7######## 7#######K"),
    "CN": ("cn.uscc", "91110000#########*"),
    "IL": ("il.hp", "51#######"),
    "IN": ("in_.gstin", "2#@@@C@####@1Z*"),
    "JP": ("jp.cn", "#############"),
    "NO": ("no.mva", "NO#########MVA"),
    "NZ": ("nz.ird", "1######## ########"),
    "RU": ("ru.inn", "########## ############"),
    "TH": ("th.moa", "0############"),
    "TR": ("tr.vkn", "##########"),
    "VN": ("vn.mst", "0#########"),
}
EACH = 100


def phone(group: str, region: str, text: str) -> Row:
    try:
        number = phones.parse(text, region)
    except phones.NumberParseException:
        return group, region, text, ""
    is_possible = phones.is_possible_number_with_reason(number) == phones.ValidationResult.IS_POSSIBLE
    return group, region, text, phones.format_number(number, phones.PhoneNumberFormat.E164) if is_possible else ""


def phone_rows(draw: random.Random) -> Iterator[Row]:
    # Ascension and Tristan da Cunha have calling codes, but no country code of their own.
    for region in sorted(phones.SUPPORTED_REGIONS - {"AC", "TA"}):
        for kind in phones.supported_types_for_region(region):
            example = phones.example_number_for_type(region, kind)
            if example is None:
                continue
            national = phones.format_number(example, phones.PhoneNumberFormat.NATIONAL)
            international = phones.format_number(example, phones.PhoneNumberFormat.INTERNATIONAL)
            for text in [national, international, international[1:], phones.national_significant_number(example)]:
                yield phone("phones in use", region, text)
            for text in [national[:-2], national + str(draw.randrange(10, 100))]:
                yield phone("phones cut or lengthened", region, text)


def vat_rows(draw: random.Random) -> Iterator[Row]:
    alphabets = {"#": string.digits, "@": string.ascii_uppercase, "*": string.digits + string.ascii_uppercase}
    for country, (name, shapes) in VAT.items():
        is_valid = import_module(f"stdnum.{name}").is_valid
        found = 0
        while found < EACH:
            number = "".join(draw.choice(alphabets.get(c, c)) for c in draw.choice(shapes.split()))
            if not is_valid(number):
                continue
            found += 1
            yield "tax ids that pass", country, number, "ok"
            place = draw.choice([index for index, c in enumerate(number) if c.isdigit()])
            mistyped = number[:place] + str((int(number[place]) + draw.randrange(1, 10)) % 10) + number[place + 1 :]
            yield "tax ids with a digit changed", country, mistyped, "ok" if is_valid(mistyped) else ""


if __name__ == "__main__":
    seeded = random.Random(1)
    for row in [*phone_rows(seeded), *vat_rows(seeded)]:
        print(*row, sep="\t")
