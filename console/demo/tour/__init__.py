"""The guided tour: its page, the guide that narrates a scene, and the approvals that one scene asks for."""
