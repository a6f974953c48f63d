using MaNotebooks.Estimation.Fitting;
using MaNotebooks.Estimation.Refined;

namespace MaNotebooks.Estimation.Rivals;

/// <summary>
/// Sweeps over uniform grids form a tensor, whose factors give the angles with no search and no grid of angles. The
/// idea is from R. Zhang, L. Cheng, W. Zhang, X. Guan, Y. Cai, W. Wu and R. Zhang, "Channel Estimation for
/// Movable-Antenna MIMO Systems Via Tensor Decomposition" (IEEE Wireless Communications Letters, 2024). This is our
/// version of it. Their example is told the path counts; ours is told nothing.
/// </summary>
internal sealed class TensorDecomposition : IEstimator
{
    private const int SmallestSide = 3, MostPathsWhenBothMove = 32, HoleRounds = 5, FitSteps = 16;

    // A fit to the sweeps understates the noise, since its own angles have absorbed some.
    private const double NoiseMargin = 3;

    // Near half a wavelength, noise would turn a path at the rim into its alias on the other side.
    private const double LongestStep = 0.45;

    // A second sweep parts close paths, so a budget buys more sweeps before it buys grids of more points than this.
    private const int AmpleGrid = 25;

    // The share of the pilots that go to random pairs, which show which departure reaches which arrival.
    private const double PairShare = 0.1;

    // The share of a grid's side that a window covers, and what each unknown must gain in log likelihood.
    // A needless path costs more when both antennas move, since it adds a whole row or column to the PRM.
    private static readonly (double Window, double Penalty) WhenOneMoves = (0.6, 2.3), WhenBothMove = (0.5, 4.5);

    // Where the still antenna stands for each sweep, as fractions of its region.
    private static readonly (double X, double Y)[] Corners = [(0, 0), (1, 1), (0, 1), (1, 0)];

    public string Name => "tensor";

    public IChannel Estimate(IReadOnlyList<Pilot> pilots, RegionPair? regions = null)
    {
        var data = new Observations(pilots, regions);
        var (departures, transmitNoise) = AnglesOn(Side.Transmit, data);
        var (arrivals, receiveNoise) = AnglesOn(Side.Receive, data);

        // Each entry of the PRM is taken to hold an equal share of the power.
        double noise = NoiseMargin * Math.Max(transmitNoise, receiveNoise);
        var paths = PathSet.Dense(departures, arrivals);
        return Ridge.Channel(data, paths, _ => noise * paths.Links.Length);
    }

    public IReadOnlyList<Pilot> Sound(ISounder sounder, int? pilots = null, int seed = 0)
    {
        var (tx, rx) = sounder.Regions;
        int budget = pilots ?? PilotPlan.LetterPilots;
        bool bothMove = sounder.Regions.BothMove;
        int least = (bothMove ? 3 : 1) * SmallestSide * SmallestSide;
        Require.Between(budget, least, Limits.Pilots, "The number of pilots for the tensor method");

        int eachSide = bothMove ? (int)((1 - PairShare) * budget / 2) : budget;
        int sweeps = bothMove ? Math.Clamp(eachSide / AmpleGrid, 1, Corners.Length) : 1;
        int each = eachSide / sweeps;
        List<PositionPair> plan = [];
        foreach (var (x, y) in Corners.Take(sweeps))
        {
            plan.AddRange(Grid(tx, each).Select(place => new PositionPair(place, rx.At(x, y))));
            plan.AddRange(Grid(rx, each).Select(place => new PositionPair(tx.At(x, y), place)));
        }

        plan.AddRange(PilotPlan.Random(budget - plan.Count, sounder.Regions, seed));
        return sounder.Measure(plan);
    }

    // The largest grid of at most so many points. Where it cannot fill the region without aliasing, it is centred.
    private static Position[] Grid(Region region, int points)
    {
        if (region.IsFixed)
            return [];
        int balanced = region.Width == 0 ? points : (int)Math.Sqrt(points * region.Height / region.Width);
        int rows = region.Height == 0 ? 1 : Math.Clamp(balanced, 2, region.Width == 0 ? points : points / 2);
        double[] Fractions(int count, double extent)
        {
            double reach = Math.Min(1, LongestStep * (count - 1) / extent);
            return extent == 0 ? [0] : MathNet.Numerics.Generate.LinearSpaced(count, (1 - reach) / 2, (1 + reach) / 2);
        }

        double[] xs = Fractions(points / rows, region.Width), ys = Fractions(rows, region.Height);
        return [.. from y in ys from x in xs select region.At(x, y)];
    }

    private static (VirtualAngle[] Angles, double Noise) AnglesOn(Side side, Observations data)
    {
        if (data.Covered.On(side).IsFixed)
            return ([default], 0);
        string antenna = side == Side.Transmit ? "transmit" : "receive";
        GridSweeps sweeps = GridSweeps.Find(data.Pilots, side) ?? throw new BadInputException(
            $"The tensor method needs a sweep of the {antenna} antenna over a uniform grid or line along x and y, "
            + "while the other stands still, "
            + Invariant($"with at least {100 * GridSweeps.LeastFilled:0}% of its points measured. ")
            + "These pilots have none. Use the refined method, which takes any positions.");

        var (window, penalty) = data.Aperture.OneSideMoves ? WhenOneMoves : WhenBothMove;
        int most = data.Aperture.OneSideMoves ? int.MaxValue : MostPathsWhenBothMove;

        // Points that were not measured start as zeros, and are then filled in from the last fit.
        var fit = new SweepFit(sweeps, [], noise: 1);
        for (int round = 0; data.Scale > 0 && round < (sweeps.HasHoles ? HoleRounds : 1); round++)
            fit = BestRank(sweeps, new WaveFactors(sweeps.X, sweeps.Y, fit.Filled(), window), most, penalty);
        return (fit.Angles, fit.Noise);
    }

    // Tries every low rank, and then ranks about a fifth apart, until several in a row do not pay.
    private static SweepFit BestRank(GridSweeps sweeps, WaveFactors factors, int most, double penalty)
    {
        const int Patience = 6;
        double NegLogEvidence(SweepFit fit) =>
            Evidence.NegativeLog(sweeps.Points, fit.Noise, penalty: penalty * fit.Unknowns);
        var best = new SweepFit(sweeps, [], noise: 1);
        int losses = 0;
        for (int rank = 1; rank <= Math.Min(most, factors.MostTerms) && losses < Patience; rank += 1 + rank / 7)
        {
            var fit = new SweepFit(sweeps, factors.Angles(rank), best.Noise).Refined(FitSteps);
            (best, losses) = rank == 1 || NegLogEvidence(fit) < NegLogEvidence(best) ? (fit, 0) : (best, losses + 1);
        }

        return best;
    }
}
