package claimtest

// Silent is a display for a run that shows nothing.
type Silent struct{}

// Logf drops the line.
func (Silent) Logf(string, ...any) {}

// Meter drops the progress.
func (Silent) Meter(string) (update func(int64, float64), done func()) {
	return func(int64, float64) {}, func() {}
}
