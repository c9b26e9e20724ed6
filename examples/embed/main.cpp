// c++ main.cpp $(pkg-config --cflags --libs crible)
#include <crible.h>
#include <iostream>
#include <memory>
#include <random>

int main()
{
    std::mt19937_64 engine(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): a test must repeat
    const auto next = [](void *state) -> uint64_t {
        return (*static_cast<std::mt19937_64 *>(state))();
    };
    const std::unique_ptr<crible_run, decltype(&crible_free)> run(
        crible_new(next, &engine, std::mt19937_64::max()), crible_free);
    const crible_verdict verdict = crible_test(run.get(), "smallcrush");
    std::cout << (verdict == CRIBLE_NO_VERDICT ? crible_error(run.get()) : crible_json(run.get()))
              << '\n';
    return verdict;
}
