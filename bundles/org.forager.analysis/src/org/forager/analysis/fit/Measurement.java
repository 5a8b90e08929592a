package org.forager.analysis.fit;

/**
 * One number of the data, in the model's unit.
 *
 * @param moment the position of its time in its experiment's times
 * @param exposure what turns the value back into the number in the file, which for a count is whole
 * @param spread its known standard deviation, or its number of trials; otherwise NaN
 */
record Measurement(
    int experiment, int moment, int column, double value, double exposure, double spread) {}
