"""The text of lessons of version 3."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from korient.sentence import marked_up, plain
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.prose import as_prose, blocks, prose


def written_out(text):
    return "".join(f"<{span.role} {span.text}>" if span.role else span.text for span in text)


@pytest.mark.parametrize(
    ("text", "read"),
    [
        ("a *b* _c_ **d**", "a <em b> <em c> <strong d>"),
        ("*see `a_b` here*", "<em see ><name a_b><em  here>"),
        ("2 * 3 * 4, x_1 and y_2, a*b*c", "2 * 3 * 4, x_1 and y_2, a*b*c"),
        ("$5 or $6, and $ 7", "$5 or $6, and $ 7"),
        (r"\*a\* \$x\$ \\ \q", r"*a* $x$ \ \q"),
        (r"$\alpha_{10}'$", "<var α><math ′><sub 10>"),
        (r"$k-1\le n^{2}$", "<var k><math −1><math ≤><math \xa0><var n><sup 2>"),
        (r"$\input{x}$", r"<math \input><math {><var x><math }>"),
        (r"$\pitchfork$", r"<math \pitchfork>"),
        ("<b>&amp;</b> [a](b)", "<b>&amp;</b> [a](b)"),
    ],
)
def test_marks_within_a_line(text, read):
    assert written_out(prose(text)) == read


def test_paragraphs_and_lists():
    text = "In\n12. of\n \nb:\n- c\n  d\n* e\n\n3. f\n4) g\n\n-1 is h"
    found = [(start.role, start.meaning, list(map(str, all))) for start, all in blocks(prose(text))]
    assert found == [
        ("paragraph", "", ["In 12. of", "b:"]),
        ("bullet", "", ["c d", "e"]),
        ("numbered", "3", ["f", "g"]),
        ("paragraph", "", ["-1 is h"]),
    ]


@given(st.text("ab1 \n*_$`\\-.)+", max_size=14), st.sampled_from([plain, marked_up]))
def test_an_earlier_text_reads_the_same_after_editing(text, read):
    assert written_out(prose(as_prose(read(text)))) == written_out(read(text))


def test_the_course_needs_no_escapes():
    pages = [page for lesson in built_in_lessons().values() for page in lesson.pages]
    assert not any("\\" in as_prose(page.text) for page in pages)
