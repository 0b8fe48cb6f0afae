"""The Block Trade Facility: large trades that members have arranged between themselves."""
