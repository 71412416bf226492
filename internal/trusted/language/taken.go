package language

// taken sums up the tokens of an item so far. A long item has millions, and only
// hints and warnings need them all, so those scan the text again.
type taken struct {
	keyword, title, last token
	count                int
	words                []byte
	hasDegrees           bool
}

func (s *taken) add(t token) {
	switch s.count {
	case 0:
		s.keyword = t
	case 1:
		s.title = t
	}
	s.last, s.count = t, s.count+1
	s.words = append(append(s.words, t.text...), ' ')
	s.hasDegrees = s.hasDegrees || t.text == "deg"
}

// tokens returns those of the item, or of the setting that has replaced its value.
func (s *taken) tokens() (tokens []token) {
	from := 0
	if s.last.file == s.keyword.file {
		from = s.keyword.start
	}
	for from < s.last.end {
		t := s.last.file.scan(from)
		tokens, from = append(tokens, t), t.end
	}
	return tokens
}

func (s *taken) finish(it *item) {
	it.keyword, it.title, it.end, it.words = s.keyword, s.title, s.last.end, string(s.words)
	if s.hasDegrees {
		it.warnings = degreeWarnings(s.tokens())
	}
}
