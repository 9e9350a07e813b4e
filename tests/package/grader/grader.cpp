#include <lightcone/lightcone.h>

#include <iostream>

int main() try {
    const lightcone::Computation run("P: a b\nQ: c d\na -> d");
    std::cout << run.lamport("d") << ' ' << run.concurrent("b", "d") << ' ' << run.consistent({0, 2}) << '\n';
} catch (const std::exception& error) {
    std::cerr << error.what();
    return 1;
}
