// Any engine of C++'s <random> as a plugin.
//     crible test examples/plugins/engine.cpp --battery smallcrush
#include "crible_plugin.h"

#include <new>
#include <random>

using Engine = std::mt19937;
constexpr uint64_t largest = Engine::max() - Engine::min();

static void seed(void *state, uint64_t value)
{
    new (state) Engine(value);
}

static void fill(void *state, uint64_t *values, size_t count)
{
    Engine &engine = *static_cast<Engine *>(state);
    for (size_t i = 0; i < count; i++)
        values[i] = engine() - Engine::min();
}

const crible_generator crible_plugin = {
    CRIBLE_PLUGIN_VERSION, "std::mt19937", largest, sizeof(Engine), seed, fill,
};
