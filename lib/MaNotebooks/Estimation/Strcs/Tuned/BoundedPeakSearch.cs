using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Estimation;

/// <summary>
/// Branch and bound over the angle grid. Inside a cell of a × b steps, the correlation is within
/// (a² Cθ + b² Cφ) / 8 of the bilinear interpolant of its corners, where C bounds its second derivative,
/// and that interpolant is never larger than the largest corner. A cell that cannot reach the best so far is skipped.
/// </summary>
internal sealed class BoundedPeakSearch<TV, TS>(AtomFactors factors) : PeakSearch
    where TV : struct
    where TS : ISimd<TV, double>
{
    private readonly SplitMatrix stacked = new(factors.Depth, factors.Phi.Columns);
    private readonly SplitMatrix coarse = new(factors.CoarseTheta.Length, factors.CoarsePhi.Length);

    // A θ's sums take the next free row when they are first needed, so the coarse θs have the first rows.
    private readonly SplitMatrix sums = SplitMatrix.Uncleared(factors.Phi.Rows, factors.Phi.Columns);
    private readonly int[] rowOfTheta = new int[factors.Phi.Rows];
    private readonly List<(int Theta, int Phi, double Size)> leaders = [];
    private double curvatureTheta, curvaturePhi, threshold;
    private int rowsUsed;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override VirtualAngle Strongest(SplitMatrix residual)
    {
        Begin(residual);
        ScanCoarsely();
        int[] thetas = factors.CoarseTheta, phis = factors.CoarsePhi;
        Climb(Math.Max(thetas[1], phis[1]) / 2);

        // No cell is larger than the first, so one margin rules out most of them.
        double widestMargin = Margin(thetas[1], phis[1]);
        for (int i = 1; i < thetas.Length; i++)
        {
            Span<double> low = coarse.Re[((i - 1) * coarse.Stride)..], high = coarse.Re[(i * coarse.Stride)..];
            for (int j = 1; j < phis.Length; j++)
            {
                if (Highest(low[j - 1], low[j], high[j - 1], high[j]) + widestMargin >= threshold)
                    Search(thetas[i - 1], thetas[i], phis[j - 1], phis[j], low[j - 1], low[j], high[j - 1], high[j]);
            }
        }

        return factors.Grid.BreakTie(leaders.Where(leader => leader.Size >= threshold)
            .Select(leader => (leader.Theta, leader.Phi)));
    }

    public override void Dispose()
    {
        stacked.Dispose();
        coarse.Dispose();
        sums.Dispose();
        base.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Highest(double a, double b, double c, double d) =>
        double.MaxNative(double.MaxNative(a, b), double.MaxNative(c, d));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Sizes(Window<double> values, nint at)
    {
        TV re = TS.Load(ref values.Re, at), im = TS.Load(ref values.Im, at);
        return TS.Sqrt(TS.Fma(re, re, TS.Multiply(im, im)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(SplitMatrix residual)
    {
        (threshold, rowsUsed) = (0, 0);
        leaders.Clear();
        rowOfTheta.AsSpan().Fill(-1);
        Span<double> re = residual.Re, im = residual.Im, stackedRe = stacked.Re, stackedIm = stacked.Im;
        int[] slots = factors.Slots;
        for (int m = 0; m < slots.Length; m++)
            (stackedRe[slots[m]], stackedIm[slots[m]]) = (re[m], im[m]);

        Window<double> values = residual.From(0), curvatures = factors.Curvatures.From(0);
        TV ofTheta = default, ofPhi = default;
        for (nint m = 0; m < slots.Length; m += TS.Width)
        {
            TV size = Sizes(values, m);
            (ofTheta, ofPhi) = (TS.Fma(size, TS.Load(ref curvatures.Re, m), ofTheta),
                TS.Fma(size, TS.Load(ref curvatures.Im, m), ofPhi));
        }

        (curvatureTheta, curvaturePhi) = (TS.Sum(ofTheta) / 8, TS.Sum(ofPhi) / 8);
    }

    // All the cells' corners as one matrix product. It leaves their sizes in the real part.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanCoarsely()
    {
        foreach (int theta in factors.CoarseTheta)
            SumGroups(theta);
        Products.Multiply(sums, factors.CoarsePhiAdjoint, coarse);
        Window<double> corners = coarse.From(0);
        TV highest = default;
        for (nint at = 0; at < coarse.Length; at += TS.Width)
        {
            TV size = Sizes(corners, at);
            TS.Store(size, ref corners.Re, at);
            highest = TS.Max(highest, size);
        }

        // The imaginary part is free now, and lends its room to find the highest lane.
        TS.Store(highest, ref corners.Im, 0);
        foreach (double size in coarse.Im[..TS.Width])
            threshold = Math.Max(threshold, size * (1 - AngleGrid.TieTolerance));
        for (int i = 0; i < coarse.Rows; i++)
        {
            Span<double> sizes = coarse.Re.Slice(i * coarse.Stride, coarse.Columns);
            for (int j = 0; j < sizes.Length; j++)
            {
                if (sizes[j] >= threshold)
                    Lead(factors.CoarseTheta[i], factors.CoarsePhi[j], sizes[j]);
            }
        }
    }

    // A good answer early lets the bound rule out more.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Climb(int step)
    {
        for (int last = rowOfTheta.Length - 1; step > 0; step /= 2)
        {
            var (theta, phi, _) = leaders[^1];
            for (int i = 0; i < 9; i++)
                Visit(Math.Clamp(theta + (i / 3 - 1) * step, 0, last), Math.Clamp(phi + (i % 3 - 1) * step, 0, last));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Margin(int a, int b) => (a > 1 ? a * a * curvatureTheta : 0) + (b > 1 ? b * b * curvaturePhi : 0);

    // The corners are named by θ then φ: lowHigh is at (theta0, phi1).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Search(
        int theta0, int theta1, int phi0, int phi1, double lowLow, double lowHigh, double highLow, double highHigh)
    {
        int a = theta1 - theta0, b = phi1 - phi0;
        if (a + b > 2 && Highest(lowLow, lowHigh, highLow, highHigh) + Margin(a, b) >= threshold)
            Halve(theta0, theta1, phi0, phi1, lowLow, lowHigh, highLow, highHigh);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Halve(
        int theta0, int theta1, int phi0, int phi1, double lowLow, double lowHigh, double highLow, double highHigh)
    {
        int a = theta1 - theta0, b = phi1 - phi0;
        if (b == 1 || (a > 1 && a * a * curvatureTheta >= b * b * curvaturePhi))
        {
            int middle = theta0 + a / 2;
            double low = Visit(middle, phi0), high = Visit(middle, phi1);
            Search(theta0, middle, phi0, phi1, lowLow, lowHigh, low, high);
            Search(middle, theta1, phi0, phi1, low, high, highLow, highHigh);
        }
        else
        {
            int middle = phi0 + b / 2;
            double low = Visit(theta0, middle), high = Visit(theta1, middle);
            Search(theta0, theta1, phi0, middle, lowLow, low, highLow, high);
            Search(theta0, theta1, middle, phi1, low, lowHigh, high, highHigh);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Visit(int theta, int phi)
    {
        if (rowOfTheta[theta] < 0)
            SumGroups(theta);
        Window<double> factor = factors.Phi.From(phi), summed = sums.From(rowOfTheta[theta]);
        TV rr = default, ii = default, ri = default, ir = default;
        for (nint group = 0, groups = sums.Columns; group < groups; group += TS.Width)
        {
            TV a = TS.Load(ref factor.Re, group), b = TS.Load(ref factor.Im, group),
                c = TS.Load(ref summed.Re, group), d = TS.Load(ref summed.Im, group);
            (rr, ii, ri, ir) = (TS.Fma(a, c, rr), TS.Fma(b, d, ii), TS.Fma(a, d, ri), TS.Fma(b, c, ir));
        }

        double size = Math.Sqrt(new Complex(TS.Sum(TS.Add(rr, ii)), TS.Sum(TS.Subtract(ri, ir))).Power());
        if (size >= threshold)
            Lead(theta, phi, size);
        return size;
    }

    private void Lead(int theta, int phi, double size)
    {
        leaders.Add((theta, phi, size));
        threshold = Math.Max(threshold, size * (1 - AngleGrid.TieTolerance));
    }

    // Applies one θ's factor to the residual and sums each group, which serves every φ.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void SumGroups(int theta)
    {
        rowOfTheta[theta] = rowsUsed++;
        Window<double> factor =
            factors.Theta.From(theta * factors.Depth), values = stacked.From(0), summed = sums.From(rowOfTheta[theta]);
        nint stride = values.RowStep, layers = factors.Depth * stride;
        for (nint group = 0, groups = sums.Columns; group < groups; group += TS.Width)
        {
            TV rr = default, ii = default, ri = default, ir = default;
            for (nint i = group; i < layers; i += stride)
            {
                TV a = TS.Load(ref values.Re, i), b = TS.Load(ref values.Im, i),
                    c = TS.Load(ref factor.Re, i), d = TS.Load(ref factor.Im, i);
                (rr, ii, ri, ir) = (TS.Fma(a, c, rr), TS.Fma(b, d, ii), TS.Fma(a, d, ri), TS.Fma(b, c, ir));
            }

            TS.Store(TS.Subtract(rr, ii), ref summed.Re, group);
            TS.Store(TS.Add(ri, ir), ref summed.Im, group);
        }
    }
}
