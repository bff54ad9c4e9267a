#define CATCH_CONFIG_RUNNER
#include "support/Catch.h"

#include <cstdlib>

int main(int argc, char** argv) {
    setenv("RC_PARAMS", "seed=997", 0); // Property tests repeat unless the caller asks for another seed.
    return Catch::Session().run(argc, argv);
}
