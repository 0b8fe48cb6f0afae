"""What the drop copy and post trade gateways share."""
