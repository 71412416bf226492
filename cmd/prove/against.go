package main

import (
	"fmt"

	"github.com/tricover/tricover/claim"
)

// checklist holds the claims of --against, and which of them a certificate has proved.
type checklist struct {
	source   string
	names    []string
	claims   map[string]*claim.Claim
	provedBy map[string]string
}

func newChecklist(source string, entries []entry) *checklist {
	l := &checklist{source: source, claims: map[string]*claim.Claim{}, provedBy: map[string]string{}}
	for _, e := range entries {
		l.names = append(l.names, e.Name())
		l.claims[e.Name()] = e.Claim
	}
	return l
}

// mismatch says how a proved claim differs from the listed one, if it does.
func (l *checklist) mismatch(proved *claim.Claim) string {
	listed := l.claims[proved.Name()]
	if listed == nil {
		return fmt.Sprintf("it proves %s, and %s has no claim of that name", proved.Name(), l.source)
	}
	part := proved.Difference(listed)
	if part == "" {
		return ""
	}
	message := fmt.Sprintf("it proves a different claim from that in %s: its '%s' differs", l.source, part)
	for _, setting := range proved.Settings() {
		if part == "param "+setting.Name {
			flag := "--set " + setting.Name + "=" + setting.Value
			message += "; it was made with " + flag + ", which --against accepts if you give it too"
		}
	}
	return message
}

// tick notes a valid certificate, and returns an earlier one of the same claim.
func (l *checklist) tick(name, certificate string) (earlier string) {
	earlier = l.provedBy[name]
	if earlier == "" {
		l.provedBy[name] = certificate
	}
	return earlier
}

// missing returns the claims that no certificate has proved.
func (l *checklist) missing() (names []string) {
	for _, name := range l.names {
		if l.provedBy[name] == "" {
			names = append(names, name)
		}
	}
	return names
}
