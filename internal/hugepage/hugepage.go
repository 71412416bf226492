// Package hugepage makes a short process start faster. It changes no result.
package hugepage

// Prefer asks for the first megabytes of heap in huge pages; call it once, at
// start-up. Most runs take milliseconds, and in a virtual machine would spend
// half of them on page faults. It is advice only: if the system or the runtime
// does not go along, just the gain is lost.
func Prefer() { prefer() }
