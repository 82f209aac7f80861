// The few vector operations that the vector profile needs. Each instruction set has a header that
// defines the following, in the namespace `vectors`. A `Cell` has one or two bytes, and `amounts`
// is one amount that is repeated to fill four bytes. No address has to be aligned.
//
// `TIGHTSPAN_VECTOR_TARGET` is the attribute of a function that may use the instructions. It stays
// undefined if there is no header for this kind of processor.
//
// `bool are_supported()` says whether the processor that runs the program has the instructions.
//
// `Shortage<Cell>` covers a window of 64 bytes. Its `add(cells, amounts)` marks the cells that hold
// less than the amount. Its `cells_with_room()` has a bit for each cell that no call has marked,
// with the first cell in the lowest bit and zeros above the last.
//
// `Block load_block(bytes)` reads 16 bytes.
//
// `void subtract(bytes, amounts, Block mask)` subtracts the amount from those cells of 16 bytes
// that the mask covers. No cell goes below zero, so no borrow crosses from one cell to the next,
// and a 32-bit subtraction works for cells of either width.
#pragma once

#if defined(__x86_64__)
#include "decoders/vectors/avx2.hpp"
#elif defined(__aarch64__) && defined(__AARCH64EL__)
#include "decoders/vectors/neon.hpp"
#endif
