/* A small enumerator of minimal stopping sets, as a researcher might write it. -DBUG=NAME plants one bug.
 *
 * It reads a PACE file, and prints one set a line. It branches on an element of a hyperedge that the chosen set meets
 * once: first with that element, then without it. A chosen set that holds a stopping set is not extended.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    NONE,
    FOUR_ROUNDS,      /* peeling stops after four rounds */
    MASK_32,          /* the chosen set is printed from a mask of 32 bits */
    MASK_64,          /* the same with 64 bits */
    EDGES_64,         /* only the first 64 hyperedges are peeled */
    NO_ISOLATED,      /* elements without a hyperedge are passed over */
    NO_SINGLETONS,    /* hyperedges of one element are dropped */
    ROW_OF_16,        /* a hyperedge keeps only its first 16 members */
    FREQUENCY_8,      /* an element keeps only its first 8 hyperedges */
    DROPS_TWINS,      /* of elements with equal hyperedges, only the first starts a search */
    LAST_UNTESTED,    /* the minimality test never removes the last element */
    ONLY_TWO,         /* the search takes a hyperedge with three chosen members for lone */
    BUFFER_256,       /* the sets after the first 256 are lost */
    REPEATS,          /* a start of frequency three or more is not excluded from later searches */
    SMALL_STACK,      /* it aborts at a depth of 24 */
    LOOPS_ON_CYCLE,   /* following pairs to a representative never ends on a cycle of pairs */
    COUNTS_FROM_ZERO, /* it prints elements from 0 */
};
#ifndef BUG
#define BUG NONE
#endif

enum { FREE, CHOSEN, EXCLUDED, MOST = 2048 };
static int n, m, size[MOST], member[MOST][256], frequency[MOST], edge_of[MOST][MOST], status[MOST], printed;

static void read_instance(FILE *file) {
    static char line[1 << 16];
    int declared;
    if (fscanf(file, " p hs %d %d ", &n, &declared) != 2 || n > 256 || declared > MOST) exit(2);
    while (declared-- && fgets(line, sizeof line, file)) {
        for (char *word = strtok(line, " \n"); word; word = strtok(NULL, " \n"))
            if (BUG != ROW_OF_16 || size[m] < 16) member[m][size[m]++] = atoi(word) - 1;
        if (BUG == NO_SINGLETONS && size[m] == 1) {
            size[m] = 0;
            continue;
        }
        for (int i = 0; i < size[m]; i++) {
            int v = member[m][i];
            if (BUG != FREQUENCY_8 || frequency[v] < 8) edge_of[v][frequency[v]++] = m;
        }
        m++;
    }
}

/* Leaves the largest stopping set within the present elements, and returns its size. */
static int peel(char *present) {
    int left = 0;
    for (int round = 0, changed = 1; changed && (BUG != FOUR_ROUNDS || round < 4); round++) {
        changed = 0;
        for (int e = 0; e < m && (BUG != EDGES_64 || e < 64); e++) {
            int count = 0, last = 0;
            for (int i = 0; i < size[e]; i++)
                if (present[member[e][i]]) count++, last = member[e][i];
            if (count == 1) present[last] = 0, changed = 1;
        }
    }
    for (int v = 0; v < n; v++) left += present[v];
    return left;
}

static int chosen_holds_a_set(int without) {
    char present[256];
    for (int v = 0; v < n; v++) present[v] = status[v] == CHOSEN && v != without;
    return peel(present) > 0;
}

static void print_if_minimal(void) {
    uint64_t mask = 0;
    for (int v = 0; v < n - (BUG == LAST_UNTESTED); v++)
        if (status[v] == CHOSEN && chosen_holds_a_set(v)) return;
    if (BUG == BUFFER_256 && printed++ >= 256) return;
    int bits = BUG == MASK_32 ? 32 : 64;
    for (int v = 0; v < n; v++) mask |= (uint64_t)(status[v] == CHOSEN) << (v % bits);
    for (int v = 0; v < n; v++)
        if (BUG == MASK_32 || BUG == MASK_64 ? mask >> (v % bits) & 1 : status[v] == CHOSEN)
            printf("%d ", v + (BUG != COUNTS_FROM_ZERO));
    printf("\n");
}

/* A free member of a lone hyperedge; -1 if none is lone, and -2 if one cannot be helped. */
static int branching_element(const char *possible) {
    int hits[MOST] = {0}, best = -1, fewest = MOST;
    for (int v = 0; v < n; v++)
        for (int i = 0; i < frequency[v] && status[v] == CHOSEN; i++) hits[edge_of[v][i]]++;
    for (int e = 0; e < m; e++) {
        if (hits[e] != 1 && (BUG != ONLY_TWO || hits[e] != 3)) continue;
        int options = 0, some = -2;
        for (int i = 0; i < size[e]; i++)
            if (status[member[e][i]] == FREE && possible[member[e][i]]) options++, some = member[e][i];
        if (options < fewest) fewest = options, best = some;
    }
    return best;
}

static void search(int depth) {
    char possible[256];
    if (BUG == SMALL_STACK && depth >= 24) abort();
    for (int v = 0; v < n; v++) possible[v] = status[v] != EXCLUDED;
    peel(possible);
    for (int v = 0; v < n; v++)
        if (status[v] == CHOSEN && !possible[v]) return;
    int v = branching_element(possible);
    if (v == -1) print_if_minimal();
    if (v < 0 || chosen_holds_a_set(-1)) return;
    status[v] = CHOSEN;
    search(depth + 1);
    status[v] = EXCLUDED;
    search(depth);
    status[v] = FREE;
}

static int has_earlier_twin(int v) {
    for (int u = 0; u < v; u++)
        if (frequency[v] > 1 && frequency[u] == frequency[v] && !memcmp(edge_of[u], edge_of[v], sizeof edge_of[v])) return 1;
    return 0;
}

/* Walks from each element along pairs to the end of its chain, as a presolve might. */
static void follow_pairs(void) {
    for (int start = 0; start < n; start++)
        for (volatile int v = start, came_by = -1, moved = 1; moved;) {
            moved = 0;
            for (int i = 0; i < frequency[v] && !moved; i++) {
                int e = edge_of[v][i];
                if (size[e] == 2 && e != came_by) v = member[e][0] + member[e][1] - v, came_by = e, moved = 1;
            }
        }
}

int main(int count, char **words) {
    FILE *file = count > 1 ? fopen(words[1], "r") : stdin;
    if (!file) return 2;
    read_instance(file);
    if (BUG == LOOPS_ON_CYCLE) follow_pairs();
    for (int v = 0; v < n; v++) {
        status[v] = CHOSEN;
        if ((BUG != NO_ISOLATED || frequency[v]) && (BUG != DROPS_TWINS || !has_earlier_twin(v))) search(1);
        status[v] = BUG == REPEATS && frequency[v] > 2 ? FREE : EXCLUDED;
    }
    return 0;
}
