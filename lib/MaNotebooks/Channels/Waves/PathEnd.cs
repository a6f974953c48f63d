namespace MaNotebooks.Channels;

/// <summary>A number that a fit may move: three at each end of a path, and over a band its delay.</summary>
internal enum ParameterKind
{
    Theta,
    Phi,
    InverseRange,
    Delay,
}

/// <summary>
/// The path model: one end of a path, with its factor in h and that factor's derivatives. The search and the fit know no more
/// of a wave than this. A receiver that moves along a path lengthens it, so its positions are given negated.
/// </summary>
/// <param name="Angle">The direction of travel at the origin.</param>
/// <param name="InverseRange">One over the distance to the wave's centre, in wavelengths; null for a plane wave.</param>
internal readonly record struct PathEnd(VirtualAngle Angle, double? InverseRange = null)
{
    public static implicit operator PathEnd(VirtualAngle angle) => new(angle);

    public Complex Response(Position at) =>
        InverseRange is { } inverse ? SphericalWave.Response(Angle, inverse, at) : Angle.ResponseAt(at);

    /// <summary>The response in two parts: its size, and the wavelengths by which the move shortens the path.</summary>
    public (double Size, double Shortening) Change(Position at) =>
        InverseRange is { } inverse ? SphericalWave.Change(Angle, inverse, at) : (1, at.X * Angle.Theta + at.Y * Angle.Phi);

    /// <summary>The derivative of the response with respect to a parameter, divided by the response.</summary>
    public Complex Slope(ParameterKind parameter, Position at) =>
        InverseRange is { } inverse ? SphericalWave.Slope(Angle, inverse, parameter, at) : PlaneWave.Slope(parameter, at);

    public double Get(ParameterKind parameter) => parameter switch
    {
        ParameterKind.Theta => Angle.Theta,
        ParameterKind.Phi => Angle.Phi,
        _ => InverseRange ?? 0,
    };

    public PathEnd With(ParameterKind parameter, double value) => parameter switch
    {
        ParameterKind.Theta => this with { Angle = Angle with { Theta = value } },
        ParameterKind.Phi => this with { Angle = Angle with { Phi = value } },
        _ => this with { InverseRange = value },
    };
}
