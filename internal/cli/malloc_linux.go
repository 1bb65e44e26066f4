package cli

// glibc reserves 64 MiB for each thread. Under ulimit -v that can starve Go's heap before main begins, so it is
// turned off before the runtime starts.

/*
#include <malloc.h>
#include <sys/resource.h>

__attribute__((constructor)) static void share_one_arena(void) {
#ifdef M_ARENA_MAX
	struct rlimit cap;
	if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
		mallopt(M_ARENA_MAX, 1);
	}
#endif
}
*/
import "C"
