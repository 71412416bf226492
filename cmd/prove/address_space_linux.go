//go:build gmp && cgo

package main

/*
#include <malloc.h>
#include <sys/resource.h>

// glibc reserves 64 MB of addresses for each thread that allocates. Under "ulimit -v", Go's own reservations
// leave too few for that, and the next thread could not start. So they share one arena. This must run before Go does.
__attribute__((constructor)) static void shareOneArenaUnderACap(void) {
#ifdef M_ARENA_MAX
	struct rlimit limit;
	if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
		mallopt(M_ARENA_MAX, 1);
	}
#endif
}
*/
import "C"
