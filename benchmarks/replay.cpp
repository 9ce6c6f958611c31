// Replays tcam_trace.txt on the Verilated module `tcam`, again and again, from memory.
//   ./replay SECONDS   ->   nanoseconds of processor time a cycle, in the fastest pass
// The trace must have no updates. Any output that differs from the simulator's ends the run with status 1.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <fstream>
#include <string>
#include <type_traits>
#include <vector>

#include "Vtcam.h"

using Word = std::remove_reference_t<decltype(Vtcam::search_key)>;

struct Cycle {
    Word key;
    bool search, result_valid, hit;
    uint32_t address;
};

static Word from_hex(const std::string &text) {
    uint32_t limbs[sizeof(Word) / 4 + 1] = {};
    for (size_t digit = 0; digit < text.size(); digit++)
        limbs[digit / 8] |= std::stoul(text.substr(text.size() - 1 - digit, 1), nullptr, 16) << digit % 8 * 4;
    Word word;
    std::memcpy(&word, limbs, sizeof word);
    return word;
}

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    std::vector<Cycle> cycles;
    std::ifstream trace("tcam_trace.txt");
    std::string key, skipped;
    Cycle cycle;
    for (long held; trace >> held >> cycle.search >> key;) {
        // The update port's five pins, which stay low here, and the two readies.
        for (int field = 0; field < 7; field++) trace >> skipped;
        trace >> cycle.result_valid >> cycle.hit >> cycle.address;
        cycle.key = from_hex(key);
        cycles.insert(cycles.end(), held, cycle);
    }

    Vtcam tcam;
    tcam.rst = tcam.update_valid = 0;
    double best = 1e18, spent = 0;
    do {
        std::clock_t start = std::clock();
        bool differs = cycles.empty();
        for (const Cycle &now : cycles) {
            tcam.search_valid = now.search;
            tcam.search_key = now.key;
            tcam.clk = 0;
            tcam.eval();
            differs |= (tcam.result_valid != now.result_valid) | (now.result_valid & (tcam.result_hit != now.hit))
                | (now.hit & (tcam.result_address != now.address));
            tcam.clk = 1;
            tcam.eval();
        }
        double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;
        if (differs) return puts("The outputs differ from the simulator's."), 1;
        best = std::min(best, seconds);
        spent += seconds;
    } while (spent < atof(argv[1]));
    printf("%.2f\n", best * 1e9 / cycles.size());
}
