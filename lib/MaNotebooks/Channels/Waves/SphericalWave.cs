namespace MaNotebooks.Channels;

/// <summary>
/// A wave centred on a point at the range R: exp(−j 2π d) / d at the exact distance d, scaled to be one at the origin.
/// It is written in 1 / R, so that it passes smoothly through the plane wave at zero.
/// </summary>
internal static class SphericalWave
{
    // A trial step of a fit may put the point on an antenna.
    public const double LeastSquaredDistance = 0.01;

    public static Complex Response(VirtualAngle angle, double inverseRange, Position at)
    {
        var (size, shortening) = Change(angle, inverseRange, at);
        return Complex.FromPolarCoordinates(size, Math.Tau * shortening);
    }

    public static (double Size, double Shortening) Change(VirtualAngle angle, double inverseRange, Position at)
    {
        var (along, squared, distance) = Geometry(angle, inverseRange, at);
        return (1 / distance, Shortening(along, squared, distance, inverseRange));
    }

    public static Complex Slope(VirtualAngle angle, double inverseRange, ParameterKind parameter, Position at)
    {
        var (along, squared, distance) = Geometry(angle, inverseRange, at);
        if (parameter != ParameterKind.InverseRange)
        {
            double coordinate = parameter == ParameterKind.Theta ? at.X : at.Y;
            return coordinate / distance * new Complex(inverseRange / distance, Math.Tau);
        }

        double stretch = (inverseRange * squared - along) / distance;
        double shortening = Shortening(along, squared, distance, inverseRange);
        return new Complex(-stretch / distance, -Math.Tau * (squared + shortening * stretch) / (1 + distance));
    }

    // R − d, in a form that does not subtract two huge numbers.
    private static double Shortening(double along, double squared, double distance, double inverseRange) =>
        (2 * along - inverseRange * squared) / (1 + distance);

    // The move along the path, its squared length, and d / R by the law of cosines.
    private static (double Along, double Squared, double Distance) Geometry(VirtualAngle angle, double inverseRange, Position at)
    {
        double along = at.X * angle.Theta + at.Y * angle.Phi;
        double squared = at.X * at.X + at.Y * at.Y;
        double squaredDistance = 1 - 2 * inverseRange * along + inverseRange * inverseRange * squared;
        return (along, squared, Math.Sqrt(Math.Max(LeastSquaredDistance, squaredDistance)));
    }
}
