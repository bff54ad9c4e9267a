#include "plugin/Watch.h"

#include <dlfcn.h>
#include <pthread.h>

#include <atomic>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define __SANITIZE_ADDRESS__ 1
#endif
#endif

namespace {
thread_local std::size_t calls = 0;
}

std::size_t sinewright::blockingCallsSoFar() noexcept {
    return calls;
}

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)

bool sinewright::canWatchCalls() noexcept {
    return true;
}

// Defined in the program, these stand in front of the C library's own for every shared library too.
extern "C" {

void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* memory, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void* memory);

void* malloc(std::size_t size) noexcept {
    ++calls;
    return __libc_malloc(size);
}
void* calloc(std::size_t count, std::size_t size) noexcept {
    ++calls;
    return __libc_calloc(count, size);
}
void* realloc(void* memory, std::size_t size) noexcept {
    ++calls;
    return __libc_realloc(memory, size);
}
void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
    ++calls;
    return __libc_memalign(alignment, size);
}
void free(void* memory) noexcept {
    calls += memory != nullptr ? 1 : 0;
    __libc_free(memory);
}

int pthread_mutex_lock(pthread_mutex_t* mutex) noexcept {
    using Lock = int (*)(pthread_mutex_t*);
    static constinit std::atomic<Lock> real{nullptr};
    if (real.load() == nullptr)
        real = reinterpret_cast<Lock>(dlsym(RTLD_NEXT, "pthread_mutex_lock"));
    ++calls;
    return real.load()(mutex);
}
}

#else

bool sinewright::canWatchCalls() noexcept {
    return false;
}

#endif
