package radii

import (
	"regexp"
	"sync"
)

// These are all the words that the reader knows. A word that is missing here costs a warning or a refusal,
// since a heading that is not known is warned of, and so is a row that is unlike the others.

// pattern compiles an expression when it is first used, so that other commands start no slower.
func pattern(expression string) (matches func(string) bool) {
	compiled := sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("(?i)" + expression) })
	return func(s string) bool { return compiled().MatchString(s) }
}

// The headings of columns.
var (
	namesRadius = pattern(`radius|радиус|半径|^\PL*(r|rad|radii|radien|rayon|radio|raggio)(\PL|$)`)
	// hasFormula holds for "2r" and "radius*2", where the radius is only a part of what the column holds.
	hasFormula    = pattern(`^[^(\[]*(\d ?\pL|[*×^³] ?\d?)|(^|\PL)(log|ln|sqrt)(\PL|$)`)
	saysDiameter  = pattern(`di[aá]m[eè]t|durchmesser|диаметр|直径`)
	shortDiameter = pattern(`[⌀∅]|(^|\PL)([øφϕ]|dia|diam)(\PL|$)|^(d|od)(\PL|$)`)
	saysHalf      = pattern(`half|semi|/ ?2|^r(adius|adii)?\b`)
	namesSquare   = pattern(`^r(adius)? ?(\^ ?2|\*\* ?2|²)|squared`)
	namesOther    = pattern(`^\PL*((area|fläche|weight|circumf\w+|perimeter|umfang)(\PL|$)|(id|index|no|nr|year)\PL*$)`)
	namesCount    = pattern(`^\PL*(` + countWords + `)\PL*$`)
	saysCount     = pattern(`(^|\PL)(` + countWords + `|how many|(number|no\.?|#) of)(\PL|$)`)
	// countOrLabel holds for a column that may as well number the rows.
	countOrLabel = pattern(`^(n|num|number|nombre|amount|times|freq|frequency|stock|in stock|repeats?)$`)
)

const countWords = `counts?|cnt|qty|quantit\pL+|cantidad|copies|pieces|pcs|multiplicity|anzahl|menge|stück(zahl)?|stk`

func namesDiameter(name string) bool {
	return (saysDiameter(name) || shortDiameter(name)) && !saysHalf(name)
}

// Labels of rows, whole lines, and fields.
var (
	namesSummary = pattern(`^(∑|(page|rows|records|count)$|` +
		`((sub|grand )?total[es]?|sum|σ|average|avg|mean|median|summe|gesamt|mittelwert)(\PL|$))| total$`)
	namesExtreme = pattern(`^(min|max)(imum)?\PL*$`)
	// isCaption matches what programs and printers put around a table, and between its pages.
	isCaption = pattern(`\b(page|seite|página|pagina|sheet)\W+\d|copyright|©|\(c\) *\d` +
		`|^\W*(total\W*)?\d+ +(rows?|records?|entries|items?|lines?|dis[ck]s?|zeilen)\b` +
		`|^\W*(rows|records|count|generated|printed|exported|created|updated|version|date|source)\b.*\d|^p\. *\d` +
		`|^-+ +\d+ +-+$|^\d+ (of|/) \d+$`)
	startsWithColour = pattern(`^#([0-9a-f]{6}|[0-9a-f]{8})\b`)
	isUnit           = pattern(`^([nuµμmcdk]?m|in|inch|inches|ft|px|pt|units?|[мс]?м|"|″)$`)
	// isMissing matches what a program writes for a value that it lacks or a formula that failed, and O.5 for 0.5.
	isMissing = pattern(`^[+-]?(nan|inf|infinity|∞|na|n/a|null)$|^#((?-i:[^\s\p{Ll}]*)[!?]|N/A|N/D|NV)$|^[ol][.,]\d`)
)
