package org.changediag.simulation.internal;

/**
 * What one path adds to a policy's figures. Each is a mean of its quantity over the mean of the weights.
 *
 * <p>With episodes the weight is the number of rows, and the others are totals over them.
 *
 * @param missed whether the path ended after the change with no alarm
 */
public record Score(double weight, double cost, double falseAlarm, double misdiagnosis, double missed, double delay) {
    Score plusCost(double more) {
        return more == 0 ? this : new Score(weight, cost + more, falseAlarm, misdiagnosis, missed, delay);
    }
}
