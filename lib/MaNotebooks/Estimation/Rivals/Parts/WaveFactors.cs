using MaNotebooks.Estimation.Fitting;
using MathNet.Numerics.LinearAlgebra;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// The CP decomposition of grid sweeps: a sum of terms, each a factor in x times a factor in y times a gain for each
/// sweep. A plane wave's factors turn by the same phase at every step, so they follow from an eigenvalue problem
/// (ESPRIT), with no iteration that could stall. Windows slid over the grid count as further sweeps, so one will do.
/// </summary>
internal sealed class WaveFactors
{
    private const int MostWindowPoints = 121;
    private const double LongestStride = 0.45;

    private readonly Window x, y;

    // Columns that span the windows' contents, strongest first. Row i * y.Points + k is the window's point (i, k).
    private readonly Matrix<Complex> basis;

    public WaveFactors(GridAxis alongX, GridAxis alongY, Complex[][,] slices, double windowShare)
    {
        int most = alongX.Count > 1 && alongY.Count > 1 ? (int)Math.Sqrt(MostWindowPoints) : MostWindowPoints;
        (x, y) = (Window.Of(alongX, windowShare, most), Window.Of(alongY, windowShare, most));
        int points = x.Points * y.Points, shifts = x.Shifts * y.Shifts;
        using SplitMatrix gram = NormalEquations.UpperGram(slices.Length * shifts, points, (block, row, window) =>
        {
            var (slice, shift) = Math.DivRem(window, shifts);
            var (left, bottom) = Math.DivRem(shift, y.Shifts);
            for (int point = 0; point < points; point++)
            {
                block[row, point] =
                    slices[slice][left + point / y.Points * x.Stride, bottom + point % y.Points * y.Stride];
            }
        });
        Hermitian.Mirror(gram);

        // A wave read backwards and conjugated is the same wave, which doubles the windows.
        var covariance =
            CreateMatrix.Dense(points, points, (i, k) => gram[k, i] + gram[points - 1 - i, points - 1 - k]);
        Matrix<Complex> weakestFirst = covariance.Evd(Symmetricity.Hermitian).EigenVectors;
        basis = CreateMatrix.DenseOfColumnVectors(weakestFirst.EnumerateColumns().Reverse());
        MostTerms = Math.Min(2 * slices.Length * shifts, Math.Min(Overlap(x, y), Overlap(y, x)));
    }

    /// <summary>The highest rank that the windows can resolve.</summary>
    public int MostTerms { get; }

    /// <summary>The angles of the decomposition with so many terms.</summary>
    public VirtualAngle[] Angles(int terms)
    {
        Matrix<Complex> strongest = basis.SubMatrix(0, basis.RowCount, 0, terms);
        int[] points = [.. Enumerable.Range(0, basis.RowCount)];
        (int From, int To)[] stepsX = [.. points.SkipLast(y.Points).Select(point => (point, point + y.Points))];
        (int From, int To)[] stepsY =
            [.. points.Where(point => (point + 1) % y.Points > 0).Select(point => (point, point + 1))];

        // A step along x or y only turns each term, so the terms are the eigenvectors of both steps.
        // An uneven blend of the two keeps paths apart that share their θ or their φ.
        Matrix<Complex> blend = StepOf(strongest, stepsX) + new Complex(0.4, 0.7) * StepOf(strongest, stepsY);
        Matrix<Complex> separated = strongest * blend.Evd(Symmetricity.Asymmetric).EigenVectors;
        return
        [
            .. from term in separated.EnumerateColumns()
               select new VirtualAngle(x.Cosine(Turn(term, stepsX)), y.Cosine(Turn(term, stepsY))),
        ];
    }

    private static Complex Turn(Vector<Complex> term, (int From, int To)[] steps) =>
        steps.Aggregate(Complex.Zero, (sum, step) => sum + Complex.Conjugate(term[step.From]) * term[step.To]);

    private static int Overlap(Window moved, Window across) =>
        moved.Points == 1 ? int.MaxValue : (moved.Points - 1) * across.Points;

    // The matrix that takes the columns at each point to the columns at the next, by least squares.
    private static Matrix<Complex> StepOf(Matrix<Complex> columns, (int From, int To)[] steps)
    {
        int terms = columns.ColumnCount;
        using SplitMatrix system = NormalEquations.UpperGram(steps.Length, 2 * terms, (block, row, i) =>
        {
            for (int term = 0; term < terms; term++)
            {
                (block[row, term], block[row, terms + term]) =
                    (columns[steps[i].From, term], columns[steps[i].To, term]);
            }
        });
        for (int term = 0; term < terms; term++)
            system[term, term] += Ridge.LeastNoise;
        Hermitian.Eliminate(system, terms);
        return CreateMatrix.DenseOfColumnArrays(
            Enumerable.Range(terms, terms).Select(column => Hermitian.BackSubstitute(system, terms, column)));
    }

    // On a very fine grid a window takes every few points, so that it still spans a good part of the region.
    private sealed record Window(int Points, int Stride, int Shifts, double Spacing)
    {
        public static Window Of(GridAxis axis, double share, int mostPoints)
        {
            if (axis.Count == 1)
                return new(1, 1, 1, 0);
            int span = Math.Clamp((int)Math.Round(share * (axis.Count + 1)), 2, axis.Count);
            int needed = (span + mostPoints - 1) / mostPoints;
            int stride = Math.Max(1, Math.Min(needed, (int)(LongestStride / axis.Step)));
            int points = Math.Min(mostPoints, (span - 1) / stride + 1);
            return new(points, stride, axis.Count - (points - 1) * stride, stride * axis.Step);
        }

        public double Cosine(Complex turn) => Points == 1 || !Complex.IsFinite(turn)
            ? 0
            : turn.Phase / (Math.Tau * Spacing);
    }
}
