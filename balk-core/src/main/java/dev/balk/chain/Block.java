package dev.balk.chain;

/**
 * The elimination's state at some points of the circle, as columns of real and imaginary parts. With u = 1 − z,
 * v = 1/z − 1, a = λ/μ(N) and c = μ(1)/μ(N+1), the step from threshold N to N + 1 is
 *
 * <pre>P ← P + a u Q      Q ← a Q + P (the old P)      φ ← φ + φ v      B ← B + c Q φ (the new ones)</pre>
 *
 * from P = 1, Q = B = 0 and φ = 1/v. The mean of B/P over the circle is μ(1)·f(N). No step divides.
 */
final class Block {
    static final int SIZE = 256;

    static final int U_RE = 0;
    static final int U_IM = SIZE;
    static final int V_RE = 2 * SIZE;
    static final int V_IM = 3 * SIZE;
    static final int PHI_RE = 4 * SIZE;
    static final int PHI_IM = 5 * SIZE;
    static final int P_RE = 6 * SIZE;
    static final int P_IM = 7 * SIZE;
    static final int Q_RE = 8 * SIZE;
    static final int Q_IM = 9 * SIZE;
    static final int B_RE = 10 * SIZE;
    static final int B_IM = 11 * SIZE;

    final double[] state = new double[12 * SIZE];

    /** Sets this to threshold 0 at the points of one block of the circle. */
    void start(Circle circle, int index) {
        double radius = StrictMath.exp(circle.logRadius());
        // 1 − z and 1/z − 1 would cancel near z = 1, so they are built from 1 − ρ and the half angle.
        double inside = -StrictMath.expm1(circle.logRadius());
        for (int j = 0; j < SIZE; j++) {
            double halfAngle = Math.PI * (index * SIZE + j + 0.5) / circle.points();
            double halfSine = StrictMath.sin(halfAngle);
            double sine = 2 * halfSine * StrictMath.cos(halfAngle);
            double versine = 2 * halfSine * halfSine;
            double vRe = (inside - versine) / radius;
            double vIm = -sine / radius;
            double vNorm = vRe * vRe + vIm * vIm;
            set(U_RE + j, inside + radius * versine, -radius * sine);
            set(V_RE + j, vRe, vIm);
            set(PHI_RE + j, vRe / vNorm, -vIm / vNorm);
            set(P_RE + j, 1, 0);
            set(Q_RE + j, 0, 0);
            set(B_RE + j, 0, 0);
        }
    }

    private void set(int at, double re, double im) {
        state[at] = re;
        state[at + SIZE] = im;
    }

    void copyFrom(Block other) {
        System.arraycopy(other.state, 0, state, 0, state.length);
    }

    /** Brings each P near 1. Only the ratios of P, Q and B matter, and a power of two changes none of them. */
    void rescale() {
        for (int j = 0; j < SIZE; j++) {
            long exponent = Math.getExponent(Math.abs(state[P_RE + j]) + Math.abs(state[P_IM + j]));
            double scale = Double.longBitsToDouble((Double.MAX_EXPONENT - exponent) << 52);
            for (int at = P_RE + j; at < state.length; at += SIZE) {
                state[at] *= scale;
            }
        }
    }

    /** The sum of the real parts of (B + b c Q φ) / (P + b u Q), which gives w(N + q) for b = a q. */
    double partialStep(double b, double c) {
        double sum = 0;
        for (int j = 0; j < SIZE; j++) {
            double qRe = b * state[Q_RE + j];
            double qIm = b * state[Q_IM + j];
            double pRe = state[P_RE + j] + (state[U_RE + j] * qRe - state[U_IM + j] * qIm);
            double pIm = state[P_IM + j] + (state[U_RE + j] * qIm + state[U_IM + j] * qRe);
            double bRe = state[B_RE + j] + c * (state[PHI_RE + j] * qRe - state[PHI_IM + j] * qIm);
            double bIm = state[B_IM + j] + c * (state[PHI_RE + j] * qIm + state[PHI_IM + j] * qRe);
            sum += (bRe * pRe + bIm * pIm) / (pRe * pRe + pIm * pIm);
        }
        return sum;
    }
}
