using System;

namespace Ddr2.Hal;

/// <summary>A refusal or a failure, with a message that is fit to show to a user.</summary>
/// <param name="message">The place and the cause.</param>
public class Ddr2Exception(string message) : Exception(message);
