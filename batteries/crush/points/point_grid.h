// Points on the unit torus, sorted into a grid on their first few coordinates. Cells are wider
// than the radius of a search, and hold a few hundred points.
#pragma once

#include "batteries/crush/trial.h"

enum { MAX_GRID_AXES = 4, MAX_POINT_DIMENSION = 32, CELL_SIDES = 2 * MAX_GRID_AXES };

struct point_grid {
    struct trial *trial;
    size_t count, dimension;
    unsigned workers;
    uint32_t *coordinates; // the caller fills these in

    uint32_t radius, divisions;
    unsigned axes;
    size_t cells;
    struct sketch_shape shape;
    double usual_work; // sketches looked up and pairs measured, for sound points

    uint32_t *starts; // of each cell among the sketches, and then their end
    struct sketch *sketches;
    // For each 64 sketches, those within the radius of each side of their cell: the lower side of
    // the first axis, its upper side, and so on.
    uint64_t (*near_sides)[CELL_SIDES];

    // For the sorting.
    uint32_t *cell_of_point;
    struct worker_arrays places;
};

double point_grid_bytes(size_t count, size_t dimension);
bool point_grid_open(struct trial *trial, struct point_grid *grid, size_t count, size_t dimension);

// The radius is below 2^30.
void point_grid_sort(struct point_grid *grid, uint32_t radius);
