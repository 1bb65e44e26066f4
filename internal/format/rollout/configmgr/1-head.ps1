<#
.SYNOPSIS
Brings Configuration Manager's boundary groups to a plan from pslp.

.DESCRIPTION
Run it from the site's drive (PS P01:\>). Without -Apply it only lists what it would change, and what stands in the way.
With -Apply it checks everything first, saves the former state to a file beside this script, and only then changes anything.
It keeps its own boundary groups as the plan says, so it is safe to run again, or to follow with another plan's script.
It installs no distribution point and removes none. It was tested against stand-ins, never against a live site.

.EXAMPLE
C:\plans\plan.ps1 -Apply -TakeOver

.EXAMPLE
C:\plans\plan.ps1 -Undo C:\plans\pslp-undo-20260131-220000-000.xml
#>
[CmdletBinding()]
param(
    [switch] $Apply,
    # Takes the plan's boundaries out of other groups that have distribution points, since clients would use those too.
    [switch] $TakeOver,
    # Restores the state that an earlier -Apply saved to this file.
    [string] $Undo,
    # Where -Apply saves the former state.
    [string] $SaveTo,
    # Each boundary group is named after its site, with this in front.
    [string] $Prefix = 'pslp ',
    # How long a client waits before it turns to the next group above.
    [ValidateRange(0, 2147483647)] [int] $FallbackMinutes = 120
)

# THE PLAN
