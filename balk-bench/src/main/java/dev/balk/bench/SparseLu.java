package dev.balk.bench;

import dev.balk.model.Game;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/** What a user would do with a general solver: build each candidate's linear system, and factorise it with EJML. */
final class SparseLu {
    private SparseLu() {}

    static List<Integer> pureEquilibria(Game game) {
        PapersMethod model = new PapersMethod(game);
        return model.pureEquilibria(threshold -> lastJoiner(model, threshold));
    }

    /** The states are numbered so that the matrix is triangular, which spares the solver any fill. */
    private static double lastJoiner(PapersMethod model, int threshold) {
        int states = threshold * (threshold + 1) / 2;
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(states, states, 3 * states);
        for (int ahead = 0, row = 0; ahead < threshold; ahead++) {
            for (int count = threshold; count > ahead; count--, row++) {
                double joining = count < threshold ? model.arrival() : 0;
                entries.addItem(row, row, joining + model.service(count));
                if (count < threshold) {
                    entries.addItem(row, row - 1, -joining);
                }
                if (ahead > 0) {
                    entries.addItem(row, row - (threshold - ahead), -model.service(count));
                }
            }
        }
        return stays(DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(states, states)))[states - 1];
    }

    /** The expected time to absorption from each state, given the negative of a generator. */
    static double[] stays(DMatrixSparseCSC matrix) {
        int states = matrix.getNumRows();
        LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver = LinearSolverFactory_DSCC.lu(FillReducing.NONE);
        if (!solver.setA(matrix)) {
            throw new IllegalStateException("The system of " + states + " states is singular.");
        }
        DMatrixRMaj ones = new DMatrixRMaj(states, 1);
        ones.fill(1);
        DMatrixRMaj stays = new DMatrixRMaj(states, 1);
        solver.solve(ones, stays);
        return stays.getData();
    }
}
