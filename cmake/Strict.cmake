# The flags for our own code. Contraction is off so that a multiply-add is fused only where the source says so.
if(MSVC)
    set(SINEWRIGHT_STRICT_FLAGS /W4 /utf-8 /fp:precise)
else()
    set(SINEWRIGHT_STRICT_FLAGS -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
        -Wno-missing-field-initializers -ffp-contract=off $<$<BOOL:${SINEWRIGHT_WERROR}>:-Werror>)
endif()

function(sinewright_strict target)
    target_compile_options(${target} PRIVATE ${SINEWRIGHT_STRICT_FLAGS})
endfunction()
