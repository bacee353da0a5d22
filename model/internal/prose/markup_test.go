package prose

import "testing"

func TestMarkupLeavesItsText(t *testing.T) {
	for _, c := range []struct {
		text, want string
		certainty  Certainty
	}{
		{"**A carter** crosses the *marsh*.", "A carter crosses the marsh.", Sure},
		{"**By the *Marsh Times* author of *Salt*.**\n\nHe sinks.", "By the Marsh Times author of Salt. He sinks.", Sure},
		{"***Salt*** is a *Marsh Times*-bestselling tale.", "Salt is a Marsh Times-bestselling tale.", Sure},
		{"**“Fine.” —*Marsh Times***", "“Fine.” —Marsh Times", Sure},
		{"L'auteur de _La route du sel_ et d'*Ulysse*.", "L'auteur de La route du sel et d'Ulysse.", Sure},
		{"<p>A **carter**.</p>", "A carter.", Sure},
		{"*Marsh tales #2*\nA carter sinks.", "Marsh tales #2. A carter sinks.", Likely},
		{"A **long**\nroad to New\nYork and\nback.", "A long road to New York and back.", Sure},
		{"**“Fine.”* —Ann Lee, Marsh Times***\n**\n**“Good.”", "“Fine.” —Ann Lee, Marsh Times. “Good.”", Likely},
		{"**A title **He sinks.**The end**Or not.", "A title He sinks. The end. Or not.", Likely},
		{"**NOW A FILM\n\nA carter sinks.**", "NOW A FILM. A carter sinks.", Likely},
		{"**“Fine.” —*Marsh Times", "“Fine.” —Marsh Times", Likely},
		{"A carter sinks.\n\n**", "A carter sinks.", Likely},
		{"*Give a F*ck* and *F*** off* too.", "Give a F*ck and F*** off too.", Likely},
		{"See *Malcolm X* and C*-algebras.", "See Malcolm X and C*-algebras.", Likely},
		{"A *tale* for all.* \n* Or most.", "A tale for all.* * Or most.", Likely},
		{"## Praise\n\n> Fine.\n\n* Maps\n* Notes\n\n---\nThe end.", "Praise. Fine. Maps; Notes. The end.", Likely},
		{"It has:\n\n  * maps\n  * notes.", "It has: maps; notes.", Likely},
		{`A [*salt* road](https://a.org/a_(b)_c "x") ![map](/m.png).`, "A salt road map.", Likely},
		{"A tale ([source][1]).\n\n  [1]: https://a.org", "A tale (source).", Likely},
		{`Born in 1914\. Died \- young \[sic\].`, "Born in 1914. Died - young [sic].", Likely},

		{"<jats:p>A <jats:italic>carter</jats:italic>, 50 <sc>bc</sc>.</jats:p>", "A carter, 50 bc.", Sure},
		{"<jats:title>A<sc>bstract</sc></jats:title>\n<jats:p>He sinks.</jats:p>", "He sinks.", Likely},
		{"<sec><title>Aims</title><p>To cross.</p></sec>", "Aims. To cross.", Likely},
		{"<p>One.</p><p>\u00a0</p><p>Two.</p>", "One. Two.", Sure},
		{"<p>Abstract art sinks.</p>", "Abstract art sinks.", Sure},
		{
			`<p>Two:</p><list list-type="bullet"><list-item><p>One</p></list-item><list-item><p>Two</p></list-item></list>`,
			"Two: One; Two", Likely,
		},
		{"<list-item><label>1.</label><p>Salt.</p></list-item>", "1. Salt.", Likely},
		{`See <ext-link xlink:href="https://a.org">the map</ext-link>.`, "See the map.", Likely},
		{"At 2 m s\n   <sup>&minus;1</sup>\n   , in CO\n   <sub><bold>2</bold></sub>.", "At 2 m s⁻¹, in CO₂.", Likely},
		{
			"Of <inline-formula><alternatives><tex-math>$x^2$</tex-math><mml:math>\n <mml:msup><mml:mi>x</mml:mi>" +
				"<mml:mn>2</mml:mn></mml:msup></mml:math><inline-graphic href='a'/></alternatives></inline-formula>.",
			"Of x².", Likely,
		},
		{
			"<math><semantics><mrow><mfrac><mn>1</mn><mrow><mi>n</mi><mo>+</mo><mn>1</mn></mrow></mfrac><mo>&lt;</mo>" +
				"<msqrt><mi>s</mi></msqrt></mrow><annotation>tex</annotation></semantics></math>",
			"1/(n+1)<√s", Likely,
		},
		{`<tex-math>\documentclass{minimal}\begin{document}$n$\end{document}</tex-math>`, "$n$", Likely},
	} {
		if len(Markup(c.text, Scan(c.text))) == 0 {
			t.Errorf("%q has no markup", c.text)
		}
		if got, certainty := WithoutMarkup(c.text); got != c.want || certainty != c.certainty {
			t.Errorf("%q gives %q (%d), want %q (%d)", c.text, got, certainty, c.want, c.certainty)
		}
	}
}

func TestTextThatLooksLikeMarkup(t *testing.T) {
	for _, text := range []string{
		"With p < 0.05 and n > 3.", "So 5 * 3 * 2, 5*3*2, (a)*(b)*(c) and 2 ** 3 ** 4.",
		"A prize* for all. *See the rules.", "A prize* and a cup**.\n* Or not.\n** Nor this.",
		"Use snake_case, _private names, __init__ and MAX_SIZE_.", "The C*-algebras, W*-algebras and *-rings.",
		"Oh f**k, sh*t and f***, said M*A*S*H.", "From *bhel- and *wed- to the D* meson.",
		"Seen in B → K*γ, K *(892) and D*⁺ D*⁻.", "It holds (*p < .05, **p < .01) with r = .3*.",
		"Pass *args and **kwargs to *.txt or a.*.", "Mr. ____ of ____ and Madame de *** or M. de ***.",
		"#1 in France.", "# 1 in France.", "# of pages: 3.", "C# and F# too.", "It has:\n- maps\n- notes.",
		"Of [Fe(CN)6](aq), [sic](1914) and [1][2].", `Of \(\alpha\) and C:\*.txt.`, "A <term> or a <list> or <e-mail>.",
		"See <https://a.org/_a_/*b*>.", "***", "> 50 maps.", "Notes.\n[1]: https://a.org",
	} {
		if found := Markup(text, Scan(text)); len(found) > 0 {
			t.Errorf("%q has the markup %q", text, found[0].In(text))
		}
	}
}
