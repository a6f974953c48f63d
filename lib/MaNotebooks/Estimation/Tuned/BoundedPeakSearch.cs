using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using static MaNotebooks.Kernels.Lanes;

namespace MaNotebooks.Estimation;

/// <summary>
/// Branch and bound over the angle grid. Inside a cell of a × b steps, the correlation is within
/// (a² Cθ + b² Cφ) / 8 of the bilinear interpolant of its corners, where C bounds its second derivative,
/// and that interpolant is never larger than the largest corner. A cell that cannot reach the best so far is skipped.
/// </summary>
internal sealed class BoundedPeakSearch(AtomFactors factors) : PeakSearch
{
    private readonly SplitMatrix stacked = new(factors.Depth, factors.Phi.Columns), sums = new(factors.Phi.Rows, factors.Phi.Columns);
    private readonly bool[] summed = new bool[factors.Phi.Rows];
    private readonly double[] coarse = ArrayPool<double>.Shared.Rent(factors.CoarseTheta.Length * factors.CoarsePhi.Length);
    private readonly List<(int Theta, int Phi, double Size)> leaders = [];
    private double curvatureTheta, curvaturePhi, threshold;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override VirtualAngle Strongest(SplitMatrix residual)
    {
        Begin(residual);
        int[] thetas = factors.CoarseTheta, phis = factors.CoarsePhi;
        for (int i = 0; i < thetas.Length; i++)
        {
            for (int j = 0; j < phis.Length; j++)
                coarse[i * phis.Length + j] = Visit(thetas[i], phis[j]);
        }

        Climb(Math.Max(thetas[1], phis[1]) / 2);
        for (int i = 1; i < thetas.Length; i++)
        {
            for (int j = 1, at = i * phis.Length + 1; j < phis.Length; j++, at++)
            {
                Search(thetas[i - 1], thetas[i], phis[j - 1], phis[j], coarse[at - phis.Length - 1],
                    coarse[at - phis.Length], coarse[at - 1], coarse[at]);
            }
        }

        return factors.Grid.BreakTie(leaders.Where(leader => leader.Size >= threshold).Select(leader => (leader.Theta, leader.Phi)));
    }

    public override void Dispose()
    {
        stacked.Dispose();
        sums.Dispose();
        ArrayPool<double>.Shared.Return(coarse);
        base.Dispose();
    }

    private void Begin(SplitMatrix residual)
    {
        (curvatureTheta, curvaturePhi, threshold) = (0, 0, 0);
        leaders.Clear();
        Array.Clear(summed);
        for (int m = 0; m < factors.Slots.Length; m++)
        {
            stacked[factors.Slots[m].Layer, factors.Slots[m].Group] = residual[0, m];
            double size = Math.Sqrt(residual[0, m].Power());
            curvatureTheta += size * factors.Curvatures[m].Theta / 8;
            curvaturePhi += size * factors.Curvatures[m].Phi / 8;
        }
    }

    // A good answer early lets the bound rule out more.
    private void Climb(int step)
    {
        for (; step > 0; step /= 2)
        {
            var (theta, phi, _) = leaders[^1];
            for (int i = 0; i < 9; i++)
                Visit(Math.Clamp(theta + (i / 3 - 1) * step, 0, summed.Length - 1), Math.Clamp(phi + (i % 3 - 1) * step, 0, summed.Length - 1));
        }
    }

    // The corners are named by θ then φ: lowHigh is at (theta0, phi1).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Search(int theta0, int theta1, int phi0, int phi1, double lowLow, double lowHigh, double highLow, double highHigh)
    {
        int a = theta1 - theta0, b = phi1 - phi0;
        double margin = (a > 1 ? a * a * curvatureTheta : 0) + (b > 1 ? b * b * curvaturePhi : 0);
        if (a + b > 2 && double.MaxNative(double.MaxNative(lowLow, lowHigh), double.MaxNative(highLow, highHigh)) + margin >= threshold)
            Halve(theta0, theta1, phi0, phi1, lowLow, lowHigh, highLow, highHigh);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Halve(int theta0, int theta1, int phi0, int phi1, double lowLow, double lowHigh, double highLow, double highHigh)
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Visit(int theta, int phi)
    {
        if (!summed[theta])
            SumGroups(theta);
        double size = Math.Sqrt(Inner(factors.Phi, phi, sums, theta).Power());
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
        double[] factorRe = factors.Theta.Re, factorIm = factors.Theta.Im, valueRe = stacked.Re, valueIm = stacked.Im;
        nint stride = sums.Stride, layers = factors.Depth * stride;
        for (nint group = 0; group < sums.Columns; group += Width)
        {
            Vector<double> rr = default, ii = default, ri = default, ir = default;
            for (nint i = group; i < layers; i += stride)
            {
                Vector<double> a = Load(valueRe, i), b = Load(valueIm, i), c = Load(factorRe, theta * layers + i),
                    d = Load(factorIm, theta * layers + i);
                (rr, ii, ri, ir) = (Fma(a, c, rr), Fma(b, d, ii), Fma(a, d, ri), Fma(b, c, ir));
            }

            Store(rr - ii, sums.Re, theta * stride + group);
            Store(ri + ir, sums.Im, theta * stride + group);
        }

        summed[theta] = true;
    }
}
