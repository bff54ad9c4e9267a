// The model starts plain std::threads, which a Mac gives 512 kB of stack. So here they get no more.
#include <cstdlib>

#ifdef __GLIBC__
#include <pthread.h>

namespace {

[[gnu::constructor]] void useSmallStacks() {
    constexpr std::size_t bytes = std::size_t{512} << 10U;
    pthread_attr_t usual;
    if (pthread_attr_init(&usual) != 0 || pthread_attr_setstacksize(&usual, bytes) != 0 ||
        pthread_setattr_default_np(&usual) != 0)
        std::abort();
    pthread_attr_destroy(&usual);
}

} // namespace
#endif
