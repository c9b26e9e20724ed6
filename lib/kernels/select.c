#include "lib/kernels/kernels.h"

#include "lib/names.h"

#include <stdlib.h>

void install_all_scalar(struct kernels *kernels);
void install_all_avx2(struct kernels *kernels);
void install_all_avx512(struct kernels *kernels);

const char *const isa_names[] = {"scalar", "avx2", "avx512", NULL};

enum isa isa_supported(void)
{
#ifdef __x86_64__
#define HAS __builtin_cpu_supports
    if (!(HAS("avx2") && HAS("bmi") && HAS("bmi2") && HAS("popcnt") && HAS("pclmul")))
        return ISA_SCALAR;
    bool avx512 = HAS("avx512f") && HAS("avx512bw") && HAS("avx512cd") && HAS("avx512dq") &&
                  HAS("avx512vl") && HAS("avx512vbmi") && HAS("avx512vbmi2") &&
                  HAS("avx512vpopcntdq") && HAS("avx512bitalg") && HAS("gfni") && HAS("vpclmulqdq");
    return avx512 ? ISA_AVX512 : ISA_AVX2;
#else
    return ISA_SCALAR;
#endif
}

bool isa_choose(enum isa *isa, struct error *error)
{
    const char *name = getenv("CRIBLE_ISA");
    size_t cap = ISA_AVX512;
    if (name && *name && !names_choose(names_in(isa_names), "CRIBLE_ISA value", name, &cap, error))
        return false;
    *isa = isa_supported() < cap ? isa_supported() : (enum isa)cap;
    return true;
}

struct kernels kernels_for(enum isa isa)
{
    struct kernels kernels = {.isa = isa};
    install_all_scalar(&kernels);
#ifdef __x86_64__
    if (isa == ISA_AVX2)
        install_all_avx2(&kernels);
    if (isa == ISA_AVX512)
        install_all_avx512(&kernels);
#endif
    return kernels;
}
