package dev.balk.chain;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The operations of {@link ScalarKernel}, in the same order, on a vector of points. A fused one would change bits. */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;

    VectorKernel() {
        if (SPECIES.length() == 1 || PARTS % SPECIES.length() != 0) {
            throw new UnsupportedOperationException("No use for vectors of " + SPECIES.length() + " doubles.");
        }
    }

    @Override
    public void advance(double[] state, double[] a, double[] c, int from, int to, int firstRead, double[] sums) {
        for (int j = 0; j < Block.SIZE; j += SPECIES.length()) {
            advanceLanes(state, j, a, c, from, to, firstRead, sums);
        }
    }

    // One method with no helpers: a vector that crosses a call that is not inlined goes to the heap.
    private static void advanceLanes(
            double[] state, int j, double[] a, double[] c, int from, int to, int firstRead, double[] sums) {
        DoubleVector uRe = DoubleVector.fromArray(SPECIES, state, Block.U_RE + j);
        DoubleVector uIm = DoubleVector.fromArray(SPECIES, state, Block.U_IM + j);
        DoubleVector vRe = DoubleVector.fromArray(SPECIES, state, Block.V_RE + j);
        DoubleVector vIm = DoubleVector.fromArray(SPECIES, state, Block.V_IM + j);
        DoubleVector phiRe = DoubleVector.fromArray(SPECIES, state, Block.PHI_RE + j);
        DoubleVector phiIm = DoubleVector.fromArray(SPECIES, state, Block.PHI_IM + j);
        DoubleVector pRe = DoubleVector.fromArray(SPECIES, state, Block.P_RE + j);
        DoubleVector pIm = DoubleVector.fromArray(SPECIES, state, Block.P_IM + j);
        DoubleVector qRe = DoubleVector.fromArray(SPECIES, state, Block.Q_RE + j);
        DoubleVector qIm = DoubleVector.fromArray(SPECIES, state, Block.Q_IM + j);
        DoubleVector bRe = DoubleVector.fromArray(SPECIES, state, Block.B_RE + j);
        DoubleVector bIm = DoubleVector.fromArray(SPECIES, state, Block.B_IM + j);

        for (int k = from; k < to; k++) {
            DoubleVector ak = DoubleVector.broadcast(SPECIES, a[k]);
            DoubleVector ck = DoubleVector.broadcast(SPECIES, c[k]);
            DoubleVector aqRe = qRe.mul(ak);
            DoubleVector aqIm = qIm.mul(ak);
            qRe = aqRe.add(pRe);
            qIm = aqIm.add(pIm);
            pRe = pRe.add(uRe.mul(aqRe).sub(uIm.mul(aqIm)));
            pIm = pIm.add(uRe.mul(aqIm).add(uIm.mul(aqRe)));
            DoubleVector turn = phiRe.mul(vIm).add(phiIm.mul(vRe));
            phiRe = phiRe.add(phiRe.mul(vRe).sub(phiIm.mul(vIm)));
            phiIm = phiIm.add(turn);
            bRe = bRe.add(qRe.mul(phiRe).sub(qIm.mul(phiIm)).mul(ck));
            bIm = bIm.add(qRe.mul(phiIm).add(qIm.mul(phiRe)).mul(ck));
            if (k >= firstRead) {
                int at = k * PARTS + j % PARTS;
                DoubleVector term =
                        bRe.mul(pRe).add(bIm.mul(pIm)).div(pRe.mul(pRe).add(pIm.mul(pIm)));
                DoubleVector.fromArray(SPECIES, sums, at).add(term).intoArray(sums, at);
            }
        }
        phiRe.intoArray(state, Block.PHI_RE + j);
        phiIm.intoArray(state, Block.PHI_IM + j);
        pRe.intoArray(state, Block.P_RE + j);
        pIm.intoArray(state, Block.P_IM + j);
        qRe.intoArray(state, Block.Q_RE + j);
        qIm.intoArray(state, Block.Q_IM + j);
        bRe.intoArray(state, Block.B_RE + j);
        bIm.intoArray(state, Block.B_IM + j);
    }

    @Override
    public String name() {
        return "vector kernel";
    }
}
