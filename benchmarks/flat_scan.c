// The least work that a software TCAM can do: AND one row of match bits for each slice of the key, and take the lowest bit that is left.
// It has no clock, ports, updates or counters, and DEPTH, WIDTH and KEYS are fixed when it is compiled.
// It reads what `TcamSim.Benchmarks workload` prints, checks the answers, and prints the nanoseconds for a key in its fastest pass.
#include <immintrin.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

enum { SLICE = 9, SLICES = (WIDTH + SLICE - 1) / SLICE, COLUMNS = (DEPTH + 511) / 512, PASSES = 500 };

// A column holds the match bits of 512 words. It is one vector with AVX-512, and two with AVX2.
#ifdef __AVX512BW__
typedef __m512i Vector;
#define BYTES_IN_USE(v) _mm512_test_epi8_mask(v, v)
#else
typedef __m256i Vector;
#define BYTES_IN_USE(v) (uint32_t)~_mm256_movemask_epi8(_mm256_cmpeq_epi8(v, _mm256_setzero_si256()))
#endif

typedef union {
    Vector vectors[64 / sizeof(Vector)];
    uint8_t bytes[64];
} Column;

static Column table[SLICES][1 << SLICE][COLUMNS];
static uint16_t keys[KEYS][SLICES];
static int expected[KEYS], found[KEYS];

// A bit for each digit of the slice that is the given one.
static int where(const char *digits, int slice, char digit)
{
    int bits = 0;
    for (int i = slice * SLICE; i < WIDTH && i < (slice + 1) * SLICE; i++)
        bits = 2 * bits + (digits[i] == digit);
    return bits;
}

// No branch depends on the key, as it would be mispredicted half of the time.
static inline int first_match(const uint16_t *key)
{
    unsigned lowest = UINT32_MAX;
    for (int c = 0; c < COLUMNS; c++) {
        Column matches;
        uint64_t in_use = 0;
        for (unsigned v = 0; v < 64 / sizeof(Vector); v++) {
            Vector all = table[0][key[0]][c].vectors[v];
            for (int slice = 1; slice < SLICES; slice++)
                all &= table[slice][key[slice]][c].vectors[v];
            matches.vectors[v] = all;
            in_use |= (uint64_t)BYTES_IN_USE(all) << v * sizeof(Vector);
        }

        // Without a match the count is 64, and its top bit turns the address into all ones.
        unsigned byte = _tzcnt_u64(in_use), address = (512 * c + 8 * byte + _tzcnt_u32(matches.bytes[byte % 64])) | -(byte / 64);
        lowest = address < lowest ? address : lowest;
    }
    return lowest;
}

static double nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1e9 + now.tv_nsec;
}

int main(void)
{
    char digits[4097];
    for (int address = 0; address < DEPTH && scanf("%4096s", digits) == 1; address++)
        for (int slice = 0; slice < SLICES; slice++)
            for (int value = 0; value < 1 << SLICE; value++)
                if ((value & ~where(digits, slice, 'x')) == where(digits, slice, '1'))
                    table[slice][value][address / 512].bytes[address / 8 % 64] |= 1 << address % 8;
    for (int i = 0; i < KEYS && scanf("%4096s %d", digits, &expected[i]) == 2; i++)
        for (int slice = 0; slice < SLICES; slice++)
            keys[i][slice] = where(digits, slice, '1');

    double fastest = 1e18;
    for (int pass = 0; pass < PASSES; pass++) {
        double start = nanoseconds();
        for (int i = 0; i < KEYS; i++)
            found[i] = first_match(keys[i]);
        double taken = nanoseconds() - start;
        fastest = taken < fastest ? taken : fastest;
    }

    for (int i = 0; i < KEYS; i++)
        if (found[i] != expected[i])
            return fprintf(stderr, "Key %d: address %d, but the library says %d.\n", i, found[i], expected[i]), 1;
    printf("%.2f\n", fastest / KEYS);
}
