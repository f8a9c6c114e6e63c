package dev.balk.chain;

/** One point at a time. */
final class ScalarKernel implements Kernel {
    @Override
    public void advance(double[] state, double[] a, double[] c, int from, int to, int firstRead, double[] sums) {
        for (int j = 0; j < Block.SIZE; j++) {
            double uRe = state[Block.U_RE + j];
            double uIm = state[Block.U_IM + j];
            double vRe = state[Block.V_RE + j];
            double vIm = state[Block.V_IM + j];
            double phiRe = state[Block.PHI_RE + j];
            double phiIm = state[Block.PHI_IM + j];
            double pRe = state[Block.P_RE + j];
            double pIm = state[Block.P_IM + j];
            double qRe = state[Block.Q_RE + j];
            double qIm = state[Block.Q_IM + j];
            double bRe = state[Block.B_RE + j];
            double bIm = state[Block.B_IM + j];

            for (int k = from; k < to; k++) {
                double aqRe = qRe * a[k];
                double aqIm = qIm * a[k];
                qRe = aqRe + pRe;
                qIm = aqIm + pIm;
                pRe += uRe * aqRe - uIm * aqIm;
                pIm += uRe * aqIm + uIm * aqRe;
                double turn = phiRe * vIm + phiIm * vRe;
                phiRe += phiRe * vRe - phiIm * vIm;
                phiIm += turn;
                bRe += (qRe * phiRe - qIm * phiIm) * c[k];
                bIm += (qRe * phiIm + qIm * phiRe) * c[k];
                if (k >= firstRead) {
                    sums[k * PARTS + j % PARTS] += (bRe * pRe + bIm * pIm) / (pRe * pRe + pIm * pIm);
                }
            }
            state[Block.PHI_RE + j] = phiRe;
            state[Block.PHI_IM + j] = phiIm;
            state[Block.P_RE + j] = pRe;
            state[Block.P_IM + j] = pIm;
            state[Block.Q_RE + j] = qRe;
            state[Block.Q_IM + j] = qIm;
            state[Block.B_RE + j] = bRe;
            state[Block.B_IM + j] = bIm;
        }
    }

    @Override
    public String name() {
        return "scalar kernel";
    }
}
