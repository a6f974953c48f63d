using MathNet.Numerics.Optimization;

namespace MaNotebooks.Reference;

/// <summary>The letter's equations written out plainly with MathNet, for tests and benchmarks to compare the library against.</summary>
internal static class Literal
{
    /// <summary>The steering vectors (8), one column an angle.</summary>
    public static Matrix<Complex> Steering(IReadOnlyList<Position> positions, IReadOnlyList<VirtualAngle> angles) => CreateMatrix.Dense(
        positions.Count, angles.Count, (m, i) =>
            Complex.Exp(new Complex(0, -2 * Math.PI * (positions[m].X * angles[i].Theta + positions[m].Y * angles[i].Phi))));

    public static VirtualAngle[] Atoms(int size) =>
        [.. from g2 in Enumerable.Range(1, size) from g1 in Enumerable.Range(1,
            size) select new VirtualAngle(-1 + 2.0 * g1 / size, -1 + 2.0 * g2 / size)];

    public static VirtualAngle[] Omp(Sweep sweep, int paths, VirtualAngle[] atoms, Matrix<Complex> dictionary)
    {
        var received = CreateVector.DenseOfEnumerable(sweep.Pilots.Select(pilot => pilot.Value));
        Vector<Complex> y = sweep.Side == Side.Transmit ? received.Conjugate() : received, residual = y;
        List<int> picked = [];
        while (picked.Count < paths)
        {
            double[] sizes = [.. dictionary.TransposeThisAndMultiply(residual.Conjugate()).Select(value => value.Magnitude)];

            // Ties go to the atom nearest broadside, and then to the first.
            double tied = sizes.Max() * (1 - 1e-10);
            picked.Add(Enumerable.Range(0, atoms.Length).Where(i => sizes[i] >= tied).MinBy(i => Math.Round(atoms[i].DistanceTo(default), 9)));
            var chosen = CreateMatrix.DenseOfColumnVectors(picked.Select(dictionary.Column));
            residual = y - chosen * chosen.QR().Solve(y);
        }

        return [.. picked.Select(i => atoms[i])];
    }

    /// <summary>H of Section IV.</summary>
    public static Matrix<Complex> ChannelMatrix(Channel channel, RegionPair regions) =>
        Steering(regions.Rx.CellCentres(), channel.Arrivals) * channel.Prm
            * Steering(regions.Tx.CellCentres(), channel.Departures).ConjugateTranspose();

    public static double Nmse(Channel truth, Channel estimate, RegionPair regions)
    {
        Matrix<Complex> h = ChannelMatrix(truth, regions);
        static double Energy(Matrix<Complex> matrix) => matrix.Enumerate().Sum(value => value.Real * value.Real + value.Imaginary * value.Imaginary);
        return Energy(h - ChannelMatrix(estimate, regions)) / Energy(h);
    }

    /// <summary>The rows of (16).</summary>
    public static Matrix<Complex> Psi(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals,
        IEnumerable<PositionPair> pairs) =>
        CreateMatrix.DenseOfRowVectors(pairs.Select(pair =>
            Steering([pair.Tx], departures).Conjugate().KroneckerProduct(Steering([pair.Rx], arrivals)).Row(0)));

    /// <summary>Problem (20) by MathNet's bounded BFGS on log κ, with the gradient through the two extreme eigenvectors.</summary>
    public static PositionPair[] Design(IReadOnlyList<VirtualAngle> departures, IReadOnlyList<VirtualAngle> arrivals,
        IEnumerable<PositionPair> swept, int pairs, int seed)
    {
        const int Iterations = 200;
        Matrix<Complex> sweeps = Psi(departures, arrivals, swept), fixedGram = sweeps.ConjugateTransposeThisAndMultiply(sweeps);
        double[][] rates = [.. from d in departures from a in arrivals select new[] { d.Theta, d.Phi, -a.Theta, -a.Phi }];
        PositionPair[] PairsAt(Vector<double> x) => [.. x.Chunk(4).Select(c => new PositionPair(new(c[0], c[1]), new(c[2], c[3])))];
        var start = CreateVector.Dense(PositionPair.Flatten(PilotPlan.Random(pairs, RegionPair.Letter, seed)));
        var (best, lowest) = (start, double.PositiveInfinity);
        var objective = ObjectiveFunction.Gradient(x =>
        {
            Matrix<Complex> rows = Psi(departures, arrivals, PairsAt(x));
            var evd = (fixedGram + rows.ConjugateTransposeThisAndMultiply(rows)).Evd(Symmetricity.Hermitian);
            Vector<double> LogSlope(int which)
            {
                Vector<Complex> v = evd.EigenVectors.Column(which), image = rows * v;
                return CreateVector.Dense(x.Count, i => -2 * Math.PI / evd.EigenValues[which].Real
                    * (Complex.Conjugate(image[i / 4])
                        * Enumerable.Range(0, v.Count).Aggregate(Complex.Zero, (sum, c) => sum + rows[i / 4, c] * v[c] * rates[c][i % 4])).Imaginary);
            }

            double value = Math.Log(evd.EigenValues[rates.Length - 1].Real / evd.EigenValues[0].Real) / 2;
            (best, lowest) = value < lowest ? (x.Clone(), value) : (best, lowest);
            return (value, LogSlope(rates.Length - 1) - LogSlope(0));
        });
        try
        {
            new BfgsBMinimizer(1e-5, 1e-8, 1e-9, Iterations).FindMinimum(objective, start.Map(_ => -2.0), start.Map(_ => 2.0), start);
        }
        catch (OptimizationException)
        {
            // MathNet throws when the iterations run out or a line search meets a kink. The best point so far stands.
        }

        return PairsAt(best);
    }

    /// <summary>Algorithm 1 and its score, for a layout that both sides use.</summary>
    public static double Trial(int seed, Layout layout, VirtualAngle[] atoms, Matrix<Complex> dictionary)
    {
        Channel channel = RandomChannel.Draw(seed: seed);
        var sounder = new SimulatedSounder(channel, 20, seed);
        Sweep first = sounder.SweepTransmitter(layout), second = sounder.SweepReceiver(layout, first);
        VirtualAngle[] departures = Omp(first, 4, atoms, dictionary), arrivals = Omp(second, 4, atoms, dictionary);
        var sweeps = first.JoinedWith(second);
        Pilot[] all = [.. sweeps, .. sounder.Measure(Design(departures, arrivals, sweeps.Select(pilot => pilot.Pair), 16, seed))];
        var gamma = Psi(departures, arrivals,
            all.Select(pilot => pilot.Pair)).QR().Solve(CreateVector.DenseOfEnumerable(all.Select(pilot => pilot.Value)));
        return Nmse(channel, new Channel(departures, arrivals, CreateMatrix.DenseOfColumnMajor(4, 4, gamma)), RegionPair.Letter);
    }
}
