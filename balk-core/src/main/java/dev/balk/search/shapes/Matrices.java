package dev.balk.search.shapes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** Small square matrices, as arrays of rows. Only this class loads the library for them. */
public final class Matrices {
    // A real part below this share of its eigenvalue is within the error of finite differences.
    private static final double IMAGINARY = 1e-3;

    private Matrices() {}

    /** The solution of a linear system, unless it is singular. */
    public static Optional<double[]> solve(double[][] matrix, double[] right) {
        DMatrixRMaj solution = new DMatrixRMaj(right.length, 1);
        return CommonOps_DDRM.solve(new DMatrixRMaj(matrix), new DMatrixRMaj(right), solution)
                ? Optional.of(solution.getData()).filter(Matrices::finite)
                : Optional.empty();
    }

    /** How far each unknown can move, if each right side may be off by so much. */
    static Optional<double[]> sensitivity(double[][] matrix, double[] errors) {
        DMatrixRMaj inverse = new DMatrixRMaj(matrix);
        if (!CommonOps_DDRM.invert(inverse)) {
            return Optional.empty();
        }
        CommonOps_DDRM.abs(inverse);
        return Optional.of(CommonOps_DDRM.mult(inverse, new DMatrixRMaj(errors), null)
                        .getData())
                .filter(Matrices::finite);
    }

    /** The index of a rest point with this Jacobian: the sign of the determinant of its negative. */
    public static int index(double[][] jacobian) {
        return (int) Math.signum(CommonOps_DDRM.det(new DMatrixRMaj(jacobian))) * (jacobian.length % 2 == 0 ? 1 : -1);
    }

    public static Drift drift(double[][] jacobian) {
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(jacobian.length, false, false);
        if (!eigen.decompose(new DMatrixRMaj(jacobian))) {
            return Drift.NEUTRAL;
        }
        List<Complex_F64> values = IntStream.range(0, jacobian.length)
                .mapToObj(eigen::getEigenvalue)
                .toList();
        if (values.stream().anyMatch(value -> value.getReal() > IMAGINARY * value.getMagnitude())) {
            return Drift.REPELS;
        }
        return values.stream().allMatch(value -> value.getReal() < -IMAGINARY * value.getMagnitude())
                ? Drift.ATTRACTS
                : Drift.NEUTRAL;
    }

    static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    static double largest(double[] vector) {
        double largest = 0;
        for (double each : vector) {
            largest = Math.max(largest, Math.abs(each));
        }
        return largest;
    }

    static boolean finite(double[] vector) {
        return Arrays.stream(vector).allMatch(Double::isFinite);
    }
}
