/* For LD_PRELOAD under glibc: once armed, the nth call of malloc from our libraries fails. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdatomic.h>
#include <string.h>

void *__libc_malloc(size_t size);

static atomic_int remaining;

/* Returns how many calls were still to come before the last arming's failure. */
int arm(int nth) { return atomic_exchange(&remaining, nth); }

void *malloc(size_t size)
{
    Dl_info caller;
    const int is_ours = remaining > 0 && dladdr(__builtin_return_address(0), &caller) &&
                        strstr(caller.dli_fname, "polylogs_backends");
    return is_ours && --remaining == 0 ? NULL : __libc_malloc(size);
}
