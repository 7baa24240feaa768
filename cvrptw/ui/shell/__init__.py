"""What surrounds every page: sign-in, navigation and the running job."""
