/** From a record of visits to a model. Start at {@link dev.balk.estimation.Estimator}. */
@NullMarked
package dev.balk.estimation;

import org.jspecify.annotations.NullMarked;
